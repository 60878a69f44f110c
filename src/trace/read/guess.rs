//! Guessing the roles that neither the user nor the layout has settled: by the values of a web log, then by the names in
//! a header, and then by custom.

use super::by_name::{self, Remarks};
use super::by_position;
use super::by_value::{self, Sample};
use super::evidence::{distinct, is_in_order, looks_like_times};
use super::layouts::{Kind, Layout};
use super::options::ReadOptions;
use super::roles::{self, CACHE_STATUS, COUNT, Found, ITEM, OPERATION, SERVER, SIZE, STATUS, TIME};
use crate::Error;
use crate::input::cell::Holds;
use crate::input::{Role, Table, place_by_position};

pub struct Guess<'g, 't> {
    pub table: &'g Table<'t>,
    pub samples: &'g [Sample<'g>],
    pub options: &'g ReadOptions,
    pub layout: Layout,
    pub found: &'g mut Found,
    pub remarks: &'g mut Remarks,
    pub faults: &'g mut Vec<Error>,
}

fn place(role: &Role) -> usize {
    roles::ALL.iter().position(|other| other.name == role.name).expect("every role is listed")
}

impl Guess<'_, '_> {
    /// Whether a role has no column yet, and the user has not ruled it out.
    fn is_open(&self, role: &Role) -> bool {
        let is_undecided = self.faults.iter().any(|fault| fault.field == Some(role.option()));
        self.options.all_roles()[place(role)].1.is_none()
            && self.found.list()[place(role)].is_empty()
            && !is_undecided
    }

    /// Gives a role its columns, if it is open. Returns how to tell the user, unless their names leave no doubt.
    fn give(&mut self, role: &Role, columns: impl IntoIterator<Item = usize>) -> Option<String> {
        let (mut list, columns) = (self.found.list(), Vec::from_iter(columns));
        let &first = columns.first().filter(|_| self.is_open(role))?;
        list[place(role)] = columns;
        *self.found = Found::from_list(list);
        self.samples[first]
            .rank(role.names)
            .is_none()
            .then(|| format!("{} as the {}", self.table.call(first), role.name))
    }

    fn say(&mut self, guesses: impl IntoIterator<Item = Option<String>>) {
        let guesses: Vec<String> = guesses.into_iter().flatten().collect();
        if !guesses.is_empty() && self.layout.kind != Kind::Web {
            self.remarks.warnings.push(format!("Took {}.", guesses.join(", ")));
        }
    }

    pub fn run(mut self) {
        let (table, samples) = (self.table, self.samples);
        let impostors = by_name::impostors(table, samples);
        let open = roles::ALL.map(|role| self.is_open(role));
        let url = self.url(&impostors);
        if let Some(url) = url {
            self.by_value(url, &impostors);
        }
        let needs_time = self.is_open(&TIME);
        self.by_name_and_position(url, &impostors);
        if !table.has_header {
            return;
        }
        let is_undecided =
            |faults: &[Error], role: &Role| faults.iter().any(|fault| fault.field == Some(role.option()));
        if needs_time && !is_undecided(self.faults, &TIME) {
            by_name::check_time(table, self.found, &impostors, self.remarks);
        }
        if self.is_open(&OPERATION) {
            self.found.operation = by_name::find_operation(table, self.found);
        }
        if open[place(&ITEM)] && !is_undecided(self.faults, &ITEM) {
            by_name::find_item(table, samples, self.found, self.remarks);
            by_name::find_scope(table, samples, self.found, self.remarks);
        }
        if self.is_open(&COUNT) && !self.found.is_gps() {
            self.found.count = by_name::find_count(table, self.found, self.remarks);
        }
        if url.is_none() && !self.found.is_gps() {
            self.by_words();
        }
        if self.options.item.is_none() {
            by_name::note_unused(table, self.found, self.remarks);
        }
    }

    /// The column of URLs that makes this a web log. A column that is plainly named as the item comes before it.
    fn url(&self, impostors: &[usize]) -> Option<usize> {
        let samples = self.samples;
        if let Some(&told) = self
            .found
            .item
            .iter()
            .find(|&&item| samples.get(item).is_some_and(|item| item.holds.is_web_item()))
        {
            return Some(told);
        }
        let named = self.table.best_named(&ITEM, &[self.found.taken(), impostors.to_vec()].concat());
        let named = named.first().filter(|&&item| item < samples.len() && self.is_open(&ITEM)).copied();
        let is_plain =
            |&item: &usize| !samples[item].holds.is_web_item() && samples[item].rank("id data").is_none();
        match named.filter(is_plain) {
            Some(item) if samples[item].says("url uri") => Some(item),
            Some(_) if self.layout.kind != Kind::Web => None,
            _ => by_value::find_url(samples)
                .filter(|url| !self.found.taken().contains(url))
                .or(named.filter(|_| self.layout.kind == Kind::Web)),
        }
    }

    fn by_value(&mut self, url: usize, impostors: &[usize]) {
        let (table, samples) = (self.table, self.samples);
        let roles = by_value::find(samples, url, &self.found.taken(), self.layout.kind != Kind::Web);
        // A time with a usual name is checked against the dates later.
        let named = table.best_named(&TIME, impostors);
        let is_time = |&time: &usize| {
            let sample = &samples[time];
            named.first().is_none_or(|named| roles.time.contains(named))
                && (sample.is_unnamed() || sample.says(TIME.words) || is_in_order(&sample.filled()))
        };
        let is_counter =
            !table.has_header && url > 0 && looks_like_times(&samples[0].cells) && roles.status != Some(0);
        let time = match roles.time.first().filter(|time| is_time(time)) {
            Some(_) => roles.time.clone(),
            None => Vec::from_iter(is_counter.then_some(0)),
        };
        if self.is_open(&ITEM) {
            (self.found.scope, self.found.query) = (Vec::from_iter(roles.site), Vec::from_iter(roles.query));
        }
        let guesses = [
            self.give(&TIME, time),
            self.give(&SERVER, roles.server),
            self.give(&ITEM, [url]),
            self.give(&SIZE, roles.size),
        ];
        self.say(guesses);
        for (role, column) in
            [(&OPERATION, roles.method), (&STATUS, roles.status), (&CACHE_STATUS, roles.cache_status)]
        {
            self.give(role, column);
        }
    }

    fn by_name_and_position(&mut self, url: Option<usize>, impostors: &[usize]) {
        let (table, roles) = (self.table, self.options.all_roles());
        let mut open = roles::ALL.map(|role| self.is_open(role));
        if url.is_some() && table.has_header {
            // The values have had their say, and a word such as "edge" or "size" is in many of a CDN's headings.
            let is_name = |&column: &usize| {
                self.samples
                    .get(column)
                    .is_some_and(|sample| !sample.holds.is_web_item() && sample.holds != Holds::Nothing)
            };
            let taken = [self.found.taken(), impostors.to_vec()].concat();
            let server = table.best_named(&SERVER, &taken).into_iter().find(is_name).or_else(|| {
                let suggested = table.suggested(&SERVER, &taken);
                suggested.first().copied().filter(|column| suggested.len() == 1 && is_name(column))
            });
            let guess = self.give(&SERVER, server);
            self.say([guess]);
            (open[place(&SERVER)], open[place(&SIZE)]) = (false, false);
        }
        let mut list = self.found.list();
        list.push(impostors.to_vec());
        table.guess_roles(&roles[..6], &open, &mut list, &mut self.remarks.warnings, self.faults);
        list.pop();
        let (positions, doubt) = by_position::guess(table);
        if url.is_none() || positions[place(&ITEM)] == url {
            place_by_position(table, &roles[..7], &positions, &mut list, &mut self.remarks.warnings);
            self.remarks.doubts.extend(doubt.filter(|_| self.options.leaves_all_open()));
        }
        *self.found = Found::from_list(list);
        self.settle_positions();
    }

    /// Named servers come before positions, unless the user chose the positions.
    fn settle_positions(&mut self) {
        let (options, Found { server, latitude, longitude, .. }) = (self.options, &mut *self.found);
        let is_chosen = options.latitude.is_some() || options.longitude.is_some();
        if !latitude.is_empty() && !longitude.is_empty() && options.server.is_none() && is_chosen {
            server.clear();
        } else if !server.is_empty() || (!is_chosen && latitude.len() != longitude.len()) {
            latitude.clear();
            longitude.clear();
        }
    }

    /// In a table without URLs, the roles that a word of the heading and the values agree on.
    fn by_words(&mut self) {
        let (samples, taken) = (self.samples, self.found.taken());
        let only = |fits: &dyn Fn(&Sample) -> bool| {
            let fitting: Vec<usize> = (0..samples.len())
                .filter(|column| !taken.contains(column) && fits(&samples[*column]))
                .collect();
            fitting.first().copied().filter(|_| fitting.len() == 1)
        };
        let size = only(&|sample| {
            sample.says("bytes") && !sample.says(by_value::OTHER_SIZES) && sample.holds_whole_numbers()
        });
        let server = only(&|sample| {
            sample.says("region pop") && sample.holds == Holds::Other && distinct(&sample.cells) > 1
        });
        let outcome = only(&|sample| sample.holds == Holds::CacheStatus);
        let guesses = [self.give(&SERVER, server), self.give(&SIZE, size)];
        self.say(guesses);
        self.give(&STATUS, by_value::find_status(samples, |column| !taken.contains(&column)));
        self.give(&CACHE_STATUS, outcome);
    }
}
