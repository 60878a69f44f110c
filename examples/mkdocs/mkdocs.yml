# Copy dist/ to docs/cache-playground/, then run `mkdocs serve`.
site_name: Caching notes
theme:
  name: mkdocs
  highlightjs: false
extra_javascript:
  - path: cache-playground/cache-playground.js
    type: module
