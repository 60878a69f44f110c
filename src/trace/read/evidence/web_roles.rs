//! The roles in a web log, from what its columns hold. The values say which columns could have a role, and the words of
//! their headings choose among those.

use super::cells::Cells;
use super::returns::Returns;
use crate::input::Role;
use crate::input::cell::Holds;
use crate::input::cell::web::{is_private, status_in};
use crate::trace::read::recipe::roles::*;
use std::cmp::Reverse;

/// Words in the headings of sizes, of other things that are measured in bytes, and of URLs that nobody asked us for.
pub const SIZE_WORDS: &str = "size bytes length len";
pub const OTHER_SIZES: &str = "request req received recv in cs read header headers upstream origin cache memory buffer key batch page queue pool";
const OTHER_URLS: &str = "referer referrer ref upstream backend redirect location origin log source caller route pattern agent exec cwd";
pub const QUERY_WORDS: &str = "query args qs params";
const SITE_WORDS: &str = "host domain site vhost authority";

const URL_WORDS: &str = "url uri request path";
/// Words in the headings of addresses that are no client's.
pub const OUR_ADDRESSES: &str = "server s local upstream backend target destination dst origin edge host";

/// The column of the URLs that were asked for.
pub fn find_url(columns: &[Cells]) -> Option<usize> {
    let fits = |cells: &Cells| {
        let may_be =
            cells.says(URL_WORDS) || cells.is_called(ITEM.names) || cells.is_unnamed() || cells.varies();
        cells.holds.is_web_item() && !cells.says(OTHER_URLS) && may_be
    };
    let fitting: Vec<usize> = (0..columns.len()).filter(|&column| fits(&columns[column])).collect();
    let most = fitting.iter().map(|&column| columns[column].filled().len()).max()?;
    let order = |&column: &usize| {
        let cells = &columns[column];
        let rank = cells.rank("item object key requesturi request url uri path").unwrap_or(usize::MAX);
        // Of a path and the same with its query, the second says more.
        let says_more = (Reverse(cells.distinct()), cells.holds != Holds::RequestLine);
        (cells.filled().len() * 2 < most, rank, !cells.says(URL_WORDS), says_more)
    };
    if columns[fitting[0]].is_unnamed() { Some(fitting[0]) } else { fitting.into_iter().min_by_key(order) }
}

/// Whether a heading and its cells are those of statuses, and if so whether they are another server's.
pub fn as_status(cells: &Cells) -> Option<bool> {
    let is_named =
        cells.says("status code response resp result") && !cells.says(SIZE_WORDS) && !cells.says("time");
    // A request that got no answer has a 0, and some servers have codes of their own.
    let is_code = |cell: &str| matches!(status_in(cell).parse(), Ok(0 | 100..=999));
    let has_codes =
        || cells.says("status") && cells.any(|cell| status_in(cell) == "200") && cells.mostly(is_code);
    (is_named && (cells.holds == Holds::Status || has_codes()))
        .then(|| cells.says("upstream origin backend target cache"))
}

/// Hands out the columns that are left.
pub struct Finder<'s, 'a> {
    columns: &'s [Cells<'a>],
    url: usize,
    taken: Vec<usize>,
    found: Vec<(Role, usize)>,
}

impl<'s, 'a> Finder<'s, 'a> {
    /// `taken` has the columns whose roles are settled. With `prefers_edges`, a named server or edge comes before the client.
    pub fn new(columns: &'s [Cells<'a>], url: usize, taken: &[usize], prefers_edges: bool) -> Self {
        let mut finder = Self { columns, url, taken: [taken, &[url]].concat(), found: Vec::new() };
        finder.time();
        finder.best(OPERATION, |cells| (cells.holds == Holds::Method).then_some(()));
        finder.status();
        let as_mark = |cells: &Cells| (!cells.says("cache"), cells.says("upstream"));
        finder.best(CACHE_STATUS, |cells| (cells.holds == Holds::CacheStatus).then(|| as_mark(cells)));
        finder.query();
        finder.size();
        if prefers_edges {
            finder.edge();
        }
        finder.client();
        finder.site();
        // Hosts that are no sites: clients by name, or the machines that wrote the log.
        let is_client = |cells: &Cells| cells.holds == Holds::Address && cells.is_called("host");
        finder.best(SERVER, |cells| {
            (is_client(cells) || (cells.holds == Holds::Host && cells.is_unnamed())).then_some(())
        });
        finder
    }

    /// A role's columns. Only a time may have two.
    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        self.found.iter().filter(move |found| found.0 == role).map(|found| found.1)
    }

    pub fn one(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }

    fn free(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(|column| !self.taken.contains(column))
    }

    /// A role keeps the first column that it is given.
    fn take(&mut self, role: Role, column: Option<usize>) {
        let column = column.filter(|_| role == TIME || self.one(role).is_none());
        self.taken.extend(column);
        self.found.extend(column.map(|column| (role, column)));
    }

    /// Takes the first column with the lowest rank, of those that have one.
    fn best<Rank: Ord>(&mut self, role: Role, rank: impl Fn(&Cells<'a>) -> Option<Rank>) {
        let best = self.free().filter_map(|column| Some((rank(&self.columns[column])?, column))).min();
        self.take(role, best.map(|(_, column)| column));
    }

    /// A date, with the time of day if that has a column of its own. A time that is a plain number is left to its name.
    fn time(&mut self) {
        let (columns, url) = (self.columns, self.url);
        let is_time = |cells: &Cells| {
            let is_named = cells.says("time timestamp datetime ts date at msec epoch")
                || (cells.is_unnamed() && cells.is_in_order());
            matches!(cells.holds, Holds::Date | Holds::Clock) || (is_named && cells.holds_dates())
        };
        let order = |&column: &usize| {
            let cells = &columns[column];
            // A prefix stands further from the request than the log's own time.
            let place = if cells.is_unnamed() { (column > url, column.abs_diff(url)) } else { (false, 0) };
            let is_other =
                cells.says("end finish finished modified expires receive received logged ingest ingestion");
            let rank = cells.rank(TIME.names).unwrap_or(usize::MAX);
            (
                cells.holds == Holds::Clock,
                !cells.varies(),
                is_other,
                rank,
                cells.holds == Holds::Number,
                place,
            )
        };
        let Some(time) = self.free().filter(|&column| is_time(&columns[column])).min_by_key(order) else {
            return;
        };
        self.take(TIME, Some(time));
        let lacks_clock =
            columns[time].holds == Holds::Date && !columns[time].mostly(|cell| cell.contains(':'));
        let clocks = self.free().filter(|&column| lacks_clock && columns[column].holds == Holds::Clock);
        self.take(TIME, clocks.min_by_key(|&column| column.abs_diff(time + 1)));
    }

    /// Without a heading, it is the first after the request, or else the first of those that stand last before it.
    fn status(&mut self) {
        self.best(STATUS, as_status);
        let fits =
            |column: usize| self.columns[column].is_unnamed() && self.columns[column].holds == Holds::Status;
        let last = self.free().rfind(|&column| fits(column));
        let before = last.and_then(|last| self.free().find(|&column| (column..=last).all(fits)));
        let after = self.free().find(|&column| column > self.url && fits(column));
        self.take(STATUS, after.or(before));
    }

    fn query(&mut self) {
        let urls = &self.columns[self.url];
        if urls.holds == Holds::RequestLine
            || urls.is_called("requesturi")
            || urls.any(|url| url.contains('?'))
        {
            return;
        }
        let is_named = |cells: &Cells| cells.says(QUERY_WORDS) && !cells.says(OTHER_URLS);
        self.best(QUERY, |cells| {
            (is_named(cells) && matches!(cells.holds, Holds::Query | Holds::Nothing)).then_some(())
        });
        let is_bare = |cells: &Cells| cells.is_unnamed() && cells.holds == Holds::Query;
        let beside = self.free().find(|&column| column == self.url + 1 && is_bare(&self.columns[column]));
        self.take(QUERY, beside);
    }

    fn size(&mut self) {
        self.best(SIZE, |cells| {
            let exact = cells.rank(SIZE.names).filter(|_| !cells.says("length"));
            let is_measured =
                cells.holds == Holds::Nothing || cells.mostly(|cell| cell.starts_with(char::is_numeric));
            // In `httpRequest.responseSize`, the later word is the one that counts.
            let is_it =
                |word: &str, known: &str| word == known || (known.len() > 4 && word.starts_with(known));
            let last = |known: &str| {
                cells.words.iter().rposition(|word| known.split(' ').any(|known| is_it(word, known)))
            };
            let is_ours =
                last(OTHER_SIZES) <= last("response resp sent") && !cells.says("upstream origin cache");
            let praise = cells.count("sent response resp res sc out body edge object downstream bytes");
            let order = (exact.unwrap_or(usize::MAX), cells.holds == Holds::Nothing, Reverse(praise));
            (exact.is_some() || (cells.says(SIZE_WORDS) && is_ours && is_measured)).then_some(order)
        });
        self.take(SIZE, self.unnamed_size());
    }

    /// By custom the size follows the status. But it must stay the same for a URL, as a duration does not.
    fn unnamed_size(&self) -> Option<usize> {
        let (columns, status) = (self.columns, self.one(STATUS));
        let level = |column: usize| columns[column].median();
        let is_amount =
            |cells: &Cells| cells.is_unnamed() && cells.holds_whole_numbers() && cells.median() > 0.0;
        let numbers = self
            .free()
            .filter(|&column| (status.is_some() || column > self.url) && is_amount(&columns[column]));
        let returns = |column: usize| {
            returns_of(&columns[self.url], &columns[column], status.map(|status| &columns[status]))
        };
        let is_sure = |&column: &usize| returns(column).is_steady() && columns[column].varies();
        let usual = numbers.clone().find(|&column| column > status.unwrap_or(self.url));
        let larger = numbers
            .filter(|column| is_sure(column) && usual.is_none_or(|usual| level(*column) > level(usual)));
        let is_possible = |&column: &usize| returns(column).changed <= returns(column).kept.max(2);
        let largest = larger.max_by(|&a, &b| level(a).total_cmp(&level(b)));
        usual.filter(is_sure).or(largest).or(usual.filter(is_possible))
    }

    /// A column that names the server, the edge or the client outright.
    fn edge(&mut self) {
        let by_name = |cells: &Cells| {
            let is_site =
                cells.holds == Holds::Host && cells.says("site name zone") && !cells.names_machines();
            let is_name = matches!(
                cells.holds,
                Holds::Other | Holds::Number | Holds::Status | Holds::Host | Holds::Address
            );
            let is_other = is_site || cells.says("host") || (cells.is_proxy() && cells.says("client ip"));
            cells.rank(SERVER.names).filter(|_| is_name && !is_other)
        };
        self.best(SERVER, |cells| by_name(cells).filter(|_| !cells.says("client ip")));
        self.best(SERVER, |cells| {
            let is_place = cells.says("pop colo datacenter")
                || (cells.says("edge node server") && cells.says("location name id region"));
            let is_name =
                cells.holds == Holds::Other || (cells.holds == Holds::Host && cells.names_machines());
            (is_place && is_name && !cells.says("request req client") && cells.varies()).then_some(())
        });
        self.best(SERVER, by_name);
    }

    /// Behind a proxy, the client is the forwarded address.
    fn client(&mut self) {
        let is_public = |cells: &Cells| cells.holds == Holds::Address && !cells.mostly(is_private);
        let has_public = self.free().any(|column| is_public(&self.columns[column]));
        self.best(SERVER, |cells| {
            let is_client =
                cells.is_called("client remoteaddr remotehost remoteip") && cells.holds != Holds::Nothing;
            let is_theirs = cells.says("client remote c cli src source peer user");
            let fits =
                is_client || (cells.holds == Holds::Address && (is_theirs || !cells.says(OUR_ADDRESSES)));
            fits.then(|| {
                (has_public && cells.is_proxy(), !is_client, cells.says("forwarded fwd xff"), !is_theirs)
            })
        })
    }

    /// A path counts within its site.
    fn site(&mut self) {
        let (urls, has_server) = (&self.columns[self.url], self.one(SERVER).is_some());
        let (sizes, has_paths) = (self.one(SIZE).map(|size| &self.columns[size]), urls.holds_paths());
        self.best(SCOPE, |cells| {
            (has_paths && cells.holds == Holds::Host && !cells.says(OTHER_URLS)).then_some(())?;
            let is_other =
                cells.says("client remote upstream backend user source agent") && !cells.says("request");
            let is_said = cells.says("domain site vhost authority http request req headers server")
                || cells.is_called("cshost");
            // Old logs call the client a host, and have many.
            let are_few = has_server || cells.distinct() <= (cells.all.len() / 3).clamp(2, 16);
            let is_filled = cells.is_unnamed() && cells.filled().len() * 2 > cells.all.len();
            let is_shown = sizes.is_some_and(|sizes| settles_sizes(urls, cells, sizes));
            let is_site = is_said || is_shown || (are_few && !cells.names_machines());
            let is_named = cells.says(SITE_WORDS) || cells.is_called("servername zone") || is_filled;
            (is_named && is_site && !is_other).then(|| (cells.says("hostname server"), !is_said))
        })
    }
}

/// How a column behaves when an item comes again. Only a whole response has the item's size.
pub fn returns_of(items: &Cells, column: &Cells, status: Option<&Cells>) -> Returns {
    let is_whole = |(row, _): &(usize, _)| {
        status.is_none_or(|status| matches!(status.all.get(*row), Some(&("200" | "-"))))
    };
    let rows = items.all.iter().zip(&column.all).enumerate().filter(is_whole);
    let (items, cells): (Vec<&str>, Vec<&str>) = rows.map(|(_, cells)| cells).unzip();
    Returns::of(&items, &cells)
}

/// Whether items change their sizes, but never while another column stays the same.
pub fn settles_sizes(items: &Cells, other: &Cells, sizes: &Cells) -> bool {
    let joined: Vec<String> =
        items.all.iter().zip(&other.all).map(|(item, other)| format!("{other} {item}")).collect();
    let apart = Returns::of(&joined.iter().map(String::as_str).collect::<Vec<_>>(), &sizes.all);
    let alone = items.returns(sizes);
    sizes.filled().len() * 10 >= sizes.all.len() * 6
        && items.varies()
        && alone.changed >= 2
        && !alone.is_steady()
        && apart.changed == 0
        && apart.kept >= 3
}
