//! The steps for each file of text: propose a recipe, apply it, and judge the account.

use super::apply::{Gathered, NO_ITEM, apply};
use super::evidence::Sample;
use super::finish::finish;
use super::judge::items::ItemCheck;
use super::judge::{self, fields};
use super::options::ReadOptions;
use super::propose::propose;
use crate::input::{Format, Text};
use crate::settings::Choice;
use crate::support::words::count;
use crate::trace::Trace;
use crate::{Code, Error, Result};

#[derive(Default)]
pub struct Steps {
    pub gathered: Gathered,
    /// The first lines of the first file.
    pub start: Option<Text<'static>>,
    item_check: Option<ItemCheck>,
    rows_without_item: usize,
}

impl Steps {
    pub fn new(options: &ReadOptions) -> Self {
        let mut steps = Self::default();
        steps.gathered.items.sample = options.sample;
        steps
    }

    pub fn read(&mut self, text: Text, options: &ReadOptions) -> Result<()> {
        let (mut start, provenance) = (text.rehearsal(&options.file), &mut self.gathered.provenance);
        let proposal = propose(text, options)?;
        let (table, layout, name) = (&proposal.table, proposal.layout, proposal.layout.about.name);
        let is_alias = Format::named(name).is_some_and(|alias| alias.resolved().0 == Some(table.format));
        provenance.format = if is_alias { name } else { table.format_name() }.into();
        if table.columns.is_empty() {
            return proposal.table.for_each_row(|_| Ok(())).map(drop);
        }
        let sample = Sample::of(table);
        let mut recipe = proposal.recipe(&sample, options)?;
        let roles = &mut recipe.roles;
        if roles.doubts.is_empty() && !fields::is_published(&sample, layout, roles) {
            self.item_check.get_or_insert_with(|| ItemCheck::new(&sample, layout, roles));
        }
        provenance.layout = name.into();
        provenance.warnings.append(&mut roles.warnings);
        provenance.doubts.append(&mut roles.doubts);
        provenance.doubts.extend(fields::of_unused(&sample, layout, &recipe));

        let mut account = apply(proposal.table, recipe, &mut self.gathered)?;
        self.gathered.provenance.doubts.extend(judge::of_lines(&mut account, &mut start));
        self.gathered.provenance.warnings.extend(account.warnings());
        self.rows_without_item += account.count(NO_ITEM);
        self.start.get_or_insert(start);
        Ok(())
    }

    pub fn finish(self, options: &ReadOptions) -> Result<Trace> {
        if self.gathered.rows == 0 && self.rows_without_item > 0 && options.filters().is_empty() {
            let rows = count(self.rows_without_item, "row");
            return Err(Error::new(
                Code::Format,
                format!("None of the log's {rows} asks for a URL or an object."),
            ));
        }
        finish(self.gathered, self.item_check, options)
    }
}
