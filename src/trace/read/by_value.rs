//! The roles in a web log, from what its columns hold. The values say which columns could have a role, and the words of
//! their headings choose among those.

use super::evidence::{Returns, distinct, holds_dates, is_in_order, median, mostly};
use super::roles::{ITEM, SERVER, SIZE, TIME};
use crate::input::cell::Holds;
use crate::input::cell::web::{is_private, status_in, url_in};
use crate::input::{Table, normalise, words};
use std::cmp::Reverse;

/// A column's heading and first cells.
pub struct Sample<'a> {
    /// The whole heading and its words, in lower case. Both are empty if it has none.
    name: String,
    words: Vec<String>,
    pub cells: Vec<&'a str>,
    pub holds: Holds,
}

impl<'a> Sample<'a> {
    pub fn new(heading: &str, cells: Vec<&'a str>) -> Self {
        let is_numbered =
            |word: &str| heading.strip_prefix(word).is_some_and(|rest| rest.parse::<u32>().is_ok());
        let heading = if is_numbered("column ") || is_numbered("field ") { "" } else { heading };
        let words = words(heading).into_iter().filter(|word| !word.is_empty()).collect();
        Self { name: normalise(heading), words, holds: Holds::of_column(&cells), cells }
    }

    pub fn of_table(table: &'a Table) -> Vec<Self> {
        table.first_columns().map(|column| Self::new(&table.columns[column], table.cells(column))).collect()
    }

    pub fn is_unnamed(&self) -> bool {
        self.words.is_empty()
    }

    /// How many of some words its heading has. A long one may be run together with others, as in `clientip`.
    pub fn count(&self, known: &str) -> usize {
        let has = |known: &&str| {
            self.words.iter().any(|word| word == known || (known.len() > 4 && word.contains(known)))
        };
        known.split_whitespace().filter(has).count()
    }

    pub fn says(&self, known: &str) -> bool {
        self.count(known) > 0
    }

    /// The place of the last of its words that is among some.
    fn last_of(&self, known: &str) -> Option<usize> {
        self.words.iter().rposition(|word| {
            known.split(' ').any(|known| word.starts_with(known) && (word == known || known.len() > 4))
        })
    }

    pub fn shares_a_word_with(&self, other: &Self) -> bool {
        self.words.iter().any(|word| other.words.contains(word))
    }

    /// The place of its whole heading among some names.
    pub fn rank(&self, names: &str) -> Option<usize> {
        names.split_whitespace().position(|name| name == self.name)
    }

    pub fn filled(&self) -> Vec<&'a str> {
        self.cells.iter().copied().filter(|cell| !matches!(*cell, "" | "-")).collect()
    }

    pub fn varies(&self) -> bool {
        distinct(&self.filled()) > 1
    }

    pub fn holds_whole_numbers(&self) -> bool {
        // As in 1234.0, 1,234 or 1.234, but not 0.123 or 1.5.
        let is_whole = |cell: &str| {
            let mut groups = cell.trim_end_matches(".0").split(|c: char| !c.is_ascii_digit());
            let first = groups.next().unwrap_or("");
            !first.is_empty() && groups.all(|group| group.len() == 3 && first != "0" && first.len() <= 3)
        };
        matches!(self.holds, Holds::Number | Holds::Status) && mostly(&self.filled(), is_whole)
    }

    /// Names such as `web1.example.org` and `web2.example.org` are those of machines, and not of sites.
    pub fn names_machines(&self) -> bool {
        const SITES: &str = "www img image images cdn static media assets site shop api tile tiles";
        mostly(&self.filled(), |name| {
            let label = name.split('.').next().unwrap_or(name);
            let stem = label.trim_end_matches(|c: char| !c.is_alphabetic());
            label.contains(|c: char| c.is_ascii_digit()) && !SITES.split(' ').any(|site| site == stem)
        })
    }
}

/// Words in the headings of sizes, of other things that are measured in bytes, and of URLs that nobody asked us for.
pub const SIZE_WORDS: &str = "size bytes length len";
pub const OTHER_SIZES: &str = "request req received recv in cs read header headers upstream origin cache memory buffer key batch page queue pool";
const OTHER_URLS: &str = "referer referrer ref upstream backend redirect location origin log source caller route pattern agent exec cwd";
pub const QUERY_WORDS: &str = "query args qs params";
const SITE_WORDS: &str = "host domain site vhost authority";

/// The column of each role.
#[derive(Debug, Default)]
pub struct Roles {
    pub time: Vec<usize>,
    pub server: Option<usize>,
    pub query: Option<usize>,
    pub site: Option<usize>,
    pub size: Option<usize>,
    pub method: Option<usize>,
    pub status: Option<usize>,
    pub cache_status: Option<usize>,
}

/// The column of the URLs that were asked for.
pub fn find_url(samples: &[Sample]) -> Option<usize> {
    let fits = |sample: &Sample| {
        let is_named = sample.says("url uri request path") || sample.rank(ITEM.names).is_some();
        sample.holds.is_web_item()
            && !sample.says(OTHER_URLS)
            && (is_named || sample.is_unnamed() || sample.varies())
    };
    let order = |&column: &usize| {
        let sample = &samples[column];
        let rank = sample.rank("item object key requesturi request url uri path").unwrap_or(usize::MAX);
        // Of a path and the same with its query, the second says more.
        let is_request = sample.holds == Holds::RequestLine;
        (rank, !sample.says("url uri request path"), Reverse(distinct(&sample.cells)), !is_request)
    };
    let mut fitting = (0..samples.len()).filter(|&column| fits(&samples[column])).peekable();
    let first = *fitting.peek()?;
    if samples[first].is_unnamed() { Some(first) } else { fitting.min_by_key(order) }
}

pub fn find_status(samples: &[Sample], is_free: impl Fn(usize) -> bool) -> Option<usize> {
    let fits = |&column: &usize| {
        let sample = &samples[column];
        let is_named = sample.says("status code response resp result")
            && !sample.says(SIZE_WORDS)
            && !sample.says("time");
        // A request that got no answer has a 0, and some servers have codes of their own.
        let is_code = |cell: &str| matches!(status_in(cell).parse(), Ok(0 | 100..=999));
        let has_codes = || {
            sample.says("status")
                && sample.cells.iter().any(|cell| status_in(cell) == "200")
                && mostly(&sample.filled(), is_code)
        };
        is_free(column) && is_named && (sample.holds == Holds::Status || has_codes())
    };
    (0..samples.len())
        .filter(fits)
        .min_by_key(|&column| samples[column].says("upstream origin backend target cache"))
}

/// Hands out the columns that are left.
struct Finder<'s, 'a> {
    samples: &'s [Sample<'a>],
    url: usize,
    taken: Vec<usize>,
}

/// `taken` has the columns whose roles are settled. With `prefers_edges`, a named server or edge comes before the client.
pub fn find(samples: &[Sample], url: usize, taken: &[usize], prefers_edges: bool) -> Roles {
    let mut finder = Finder { samples, url, taken: [taken, &[url]].concat() };
    let time = finder.time();
    let method = finder.best(|sample| (sample.holds == Holds::Method).then_some(()));
    let status = finder.status();
    let cache_status = finder.best(|sample| {
        (sample.holds == Holds::CacheStatus).then(|| (!sample.says("cache"), sample.says("upstream")))
    });
    let query = finder.query();
    let size = finder.size(status);
    let server = prefers_edges.then(|| finder.edge()).flatten().or_else(|| finder.client());
    let site = finder.site(server.is_some(), size);
    let server = server.or_else(|| finder.host());
    Roles { time, server, query, site, size, method, status, cache_status }
}

impl<'a> Finder<'_, 'a> {
    fn free(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.samples.len()).filter(|column| !self.taken.contains(column))
    }

    fn take(&mut self, column: Option<usize>) -> Option<usize> {
        self.taken.extend(column);
        column
    }

    /// Takes the first column with the lowest rank, of those that have one.
    fn best<Rank: Ord>(&mut self, rank: impl Fn(&Sample<'a>) -> Option<Rank>) -> Option<usize> {
        let best = self.free().filter_map(|column| Some((rank(&self.samples[column])?, column))).min();
        self.take(best.map(|(_, column)| column))
    }

    /// A date, with the time of day if that has a column of its own. A time that is a plain number is left to its name.
    fn time(&mut self) -> Vec<usize> {
        let (samples, url) = (self.samples, self.url);
        let is_time = |&column: &usize| {
            let (sample, cells) = (&samples[column], samples[column].filled());
            let is_named = sample.says("time timestamp datetime ts date at msec epoch")
                || (sample.is_unnamed() && is_in_order(&cells));
            matches!(sample.holds, Holds::Date | Holds::Clock) || (is_named && holds_dates(&cells))
        };
        let order = |&column: &usize| {
            let sample = &samples[column];
            // A prefix stands further from the request than the log's own time.
            let place = if sample.is_unnamed() { (column > url, column.abs_diff(url)) } else { (false, 0) };
            let is_other =
                sample.says("end finish finished modified expires receive received logged ingest ingestion");
            let rank = sample.rank(TIME.names).unwrap_or(usize::MAX);
            (sample.holds == Holds::Clock, is_other, rank, sample.holds == Holds::Number, place)
        };
        let Some(time) = self.free().filter(is_time).min_by_key(order) else { return Vec::new() };
        let lacks_clock =
            samples[time].holds == Holds::Date && !mostly(&samples[time].filled(), |cell| cell.contains(':'));
        let clocks = self.free().filter(|&column| lacks_clock && samples[column].holds == Holds::Clock);
        let time: Vec<usize> =
            [time].into_iter().chain(clocks.min_by_key(|&column| column.abs_diff(time + 1))).collect();
        self.taken.extend(&time);
        time
    }

    /// Without a heading, it is the first after the request, or else the first of those that stand last before it.
    fn status(&mut self) -> Option<usize> {
        let fits =
            |column: usize| self.samples[column].is_unnamed() && self.samples[column].holds == Holds::Status;
        let before = || {
            let last = self.free().rfind(|&column| fits(column))?;
            self.free().find(|&column| (column..=last).all(fits))
        };
        let named = find_status(self.samples, |column| !self.taken.contains(&column));
        let status =
            named.or_else(|| self.free().find(|&column| column > self.url && fits(column))).or_else(before);
        self.take(status)
    }

    fn query(&mut self) -> Option<usize> {
        let urls = &self.samples[self.url];
        if urls.holds == Holds::RequestLine
            || urls.rank("requesturi").is_some()
            || urls.cells.iter().any(|url| url.contains('?'))
        {
            return None;
        }
        let is_beside = |sample: &Sample| sample.is_unnamed() && sample.holds == Holds::Query;
        let beside = self.free().find(|&column| column == self.url + 1 && is_beside(&self.samples[column]));
        let is_named = |sample: &Sample| {
            sample.says(QUERY_WORDS)
                && !sample.says(OTHER_URLS)
                && matches!(sample.holds, Holds::Query | Holds::Nothing)
        };
        self.best(|sample| is_named(sample).then_some(())).or_else(|| self.take(beside))
    }

    fn size(&mut self, status: Option<usize>) -> Option<usize> {
        let named = self.best(|sample| {
            let exact = sample.rank(SIZE.names).filter(|_| !sample.says("length"));
            let is_measured = sample.holds == Holds::Nothing
                || mostly(&sample.filled(), |cell| cell.starts_with(|first: char| first.is_ascii_digit()));
            // In `httpRequest.responseSize`, the later word is the one that counts.
            let is_ours = sample.last_of(OTHER_SIZES) <= sample.last_of("response resp sent")
                && !sample.says("upstream origin cache");
            let fits = sample.says(SIZE_WORDS) && is_ours && is_measured;
            let praise = sample.count("sent response resp res sc out body edge object downstream bytes");
            (exact.is_some() || fits)
                .then(|| (exact.unwrap_or(usize::MAX), sample.holds == Holds::Nothing, Reverse(praise)))
        });
        named.or_else(|| self.take(self.unnamed_size(status)))
    }

    /// By custom the size follows the status. But it must stay the same for a URL, as a duration does not.
    fn unnamed_size(&self, status: Option<usize>) -> Option<usize> {
        let samples = self.samples;
        let level = |column: usize| median(&samples[column].cells);
        let numbers = self.free().filter(|&column| {
            let is_placed = status.is_some() || column > self.url;
            is_placed
                && samples[column].is_unnamed()
                && samples[column].holds_whole_numbers()
                && level(column) > 0.0
        });
        let returns = |column: usize| {
            returns_of(&samples[self.url], &samples[column], status.map(|status| &samples[status]))
        };
        let is_sure = |&column: &usize| returns(column).is_steady() && samples[column].varies();
        let usual = numbers.clone().find(|&column| column > status.unwrap_or(self.url));
        let larger = numbers
            .filter(|&column| is_sure(&column) && usual.is_none_or(|usual| level(column) > level(usual)));
        let is_possible = |&column: &usize| returns(column).changed <= returns(column).kept.max(2);
        usual
            .filter(is_sure)
            .or(larger.max_by(|&a, &b| level(a).total_cmp(&level(b))))
            .or(usual.filter(is_possible))
    }

    /// A column that names the server, the edge or the client outright.
    fn edge(&mut self) -> Option<usize> {
        let by_name = |sample: &Sample| {
            let is_site =
                sample.holds == Holds::Host && sample.says("site name zone") && !sample.names_machines();
            let is_name = matches!(
                sample.holds,
                Holds::Other | Holds::Number | Holds::Status | Holds::Host | Holds::Address
            );
            let is_other = is_site || sample.says("host") || (is_proxy(sample) && sample.says("client ip"));
            sample.rank(SERVER.names).filter(|_| is_name && !is_other)
        };
        let as_place = |sample: &Sample| {
            let is_place = sample.says("pop colo datacenter")
                || (sample.says("edge node server") && sample.says("location name id region"));
            let is_name =
                sample.holds == Holds::Other || (sample.holds == Holds::Host && sample.names_machines());
            (is_place && is_name && !sample.says("request req client") && sample.varies()).then_some(())
        };
        self.best(|sample| by_name(sample).filter(|_| !sample.says("client ip")))
            .or_else(|| self.best(as_place))
            .or_else(|| self.best(by_name))
    }

    /// Behind a proxy, the client is the forwarded address.
    fn client(&mut self) -> Option<usize> {
        let has_public = self.free().any(|column| {
            self.samples[column].holds == Holds::Address
                && !mostly(&self.samples[column].filled(), is_private)
        });
        self.best(|sample| {
            let is_client = sample.rank("client remoteaddr remotehost remoteip").is_some()
                && sample.holds != Holds::Nothing;
            let is_ours =
                sample.says("server s local upstream backend target destination dst origin edge host");
            let is_theirs = sample.says("client remote c cli src source peer user");
            let fits = is_client || (sample.holds == Holds::Address && (is_theirs || !is_ours));
            fits.then(|| {
                (has_public && is_proxy(sample), !is_client, sample.says("forwarded fwd xff"), !is_theirs)
            })
        })
    }

    /// A path counts within its site.
    fn site(&mut self, has_server: bool, size: Option<usize>) -> Option<usize> {
        let (samples, url) = (self.samples, self.url);
        mostly(&samples[url].filled(), |cell| url_in(cell).starts_with('/')).then_some(())?;
        self.best(|sample| {
            let is_other =
                sample.says("client remote upstream backend user source agent") && !sample.says("request");
            let is_said = sample.says("domain site vhost authority http request req headers server")
                || sample.rank("cshost").is_some();
            // Old logs call the client a host, and have many.
            let are_few = has_server || distinct(&sample.cells) <= (sample.cells.len() / 3).clamp(2, 16);
            let is_filled = sample.filled().len() * 2 > sample.cells.len();
            let is_shown = size.is_some_and(|size| settles_sizes(&samples[url], sample, &samples[size]));
            let is_site = is_said || is_shown || (are_few && !sample.names_machines());
            let is_named = sample.says(SITE_WORDS)
                || sample.rank("servername zone").is_some()
                || (sample.is_unnamed() && is_filled);
            (sample.holds == Holds::Host && is_named && is_site && !is_other && !sample.says(OTHER_URLS))
                .then(|| (sample.says("hostname server"), !is_said))
        })
    }

    /// Hosts that are no sites: clients by name, or the machines that wrote the log.
    fn host(&mut self) -> Option<usize> {
        let is_client = |sample: &Sample| sample.holds == Holds::Address && sample.rank("host").is_some();
        self.best(|sample| {
            (is_client(sample) || (sample.holds == Holds::Host && sample.is_unnamed())).then_some(())
        })
    }
}

/// A few private addresses, which pass on the requests of others.
pub fn is_proxy(sample: &Sample) -> bool {
    sample.holds == Holds::Address && distinct(&sample.cells) <= 3 && mostly(&sample.filled(), is_private)
}

/// How a column behaves when an item comes again. Only a whole response has the item's size.
pub fn returns_of(items: &Sample, column: &Sample, status: Option<&Sample>) -> Returns {
    let is_whole = |&row: &usize| status.is_none_or(|status| status.cells[row] == "200");
    let rows = (0..items.cells.len()).filter(is_whole);
    let (items, cells): (Vec<&str>, Vec<&str>) =
        rows.map(|row| (items.cells[row], column.cells[row])).unzip();
    Returns::of(&items, &cells)
}

/// Whether items change their sizes, but never while another column stays the same.
pub fn settles_sizes(items: &Sample, other: &Sample, sizes: &Sample) -> bool {
    let joined: Vec<String> =
        items.cells.iter().zip(&other.cells).map(|(item, other)| format!("{other} {item}")).collect();
    let apart = Returns::of(&joined.iter().map(String::as_str).collect::<Vec<_>>(), &sizes.cells);
    let alone = Returns::of(&items.cells, &sizes.cells);
    items.varies() && alone.changed >= 2 && !alone.is_steady() && apart.changed == 0 && apart.kept >= 3
}
