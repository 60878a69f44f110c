//! Which column of a table is what: as the user says, else as its layout does, else by a guess. Then it is checked.

use super::by_name::Remarks;
use super::by_value::{self, QUERY_WORDS, Sample};
use super::checks::{self, ItemCheck};
use super::guess;
use super::layouts::{self, Kind, Layout};
use super::options::ReadOptions;
use super::roles::{self, Found, ITEM, LATITUDE, LONGITUDE, OPERATION, STATUS, TTL};
use crate::input::cell::Holds;
use crate::input::{Bytes, Column, Options, Preview, Reader, Role, Table, is_date, is_string_of_names};
use crate::{Error, Result};

pub struct Plan {
    pub layout: Layout,
    pub found: Found,
    /// What the layout alone says. Its units hold only for these columns.
    pub declared: Found,
    pub remarks: Remarks,
    /// Why the table cannot be read. A preview shows the other columns all the same.
    pub faults: Vec<Error>,
    /// Whether the table is one row of names, each of which is a request.
    pub is_sequence: bool,
    /// What the item's column holds, and the server's.
    pub items: Holds,
    pub servers: Holds,
    pub item_check: Option<ItemCheck>,
}

impl ReadOptions {
    pub(super) fn all_roles(&self) -> [(&'static Role, &Option<Column>); 11] {
        let Self {
            time,
            server,
            item,
            size,
            latitude,
            longitude,
            operation,
            count,
            status,
            cache_status,
            ttl,
            ..
        } = self;
        let told =
            [time, server, item, size, latitude, longitude, operation, count, status, cache_status, ttl];
        std::array::from_fn(|role| (roles::ALL[role], told[role]))
    }
}

/// The first rows, column by column. Records without a URL are a program's other messages, and say nothing of the requests.
fn samples_of<'t>(table: &'t Table) -> Vec<Sample<'t>> {
    let samples = Sample::of_table(table);
    let Some(url) = by_value::find_url(&samples).filter(|&url| samples[url].cells.contains(&"")) else {
        return samples;
    };
    let cells =
        |column| table.sample().filter(|row| !row.get(url).is_empty()).map(|row| row.get(column)).collect();
    table.first_columns().map(|column| Sample::new(&table.columns[column], cells(column))).collect()
}

/// The page shows an item together with its site and its query, and so they come back as one choice.
fn split_told_item(found: &mut Found, samples: &[Sample], options: &ReadOptions) {
    let holds = |column: &usize| samples.get(*column).map_or(Holds::Other, |sample| sample.holds);
    if let [.., url, query] = found.item[..]
        && holds(&url).is_web_item()
        && (holds(&query) == Holds::Query || samples.get(query).is_some_and(|query| query.says(QUERY_WORDS)))
    {
        found.query.extend(found.item.pop());
    }
    // A block is made from its address alone, and a request line is cut to its URL.
    let is_apart = options.block_size.is_some()
        || !found.query.is_empty()
        || found.item.last().map(holds) == Some(Holds::RequestLine);
    if is_apart && let Some(last) = found.item.pop() {
        found.scope = std::mem::replace(&mut found.item, vec![last]);
    }
}

impl Plan {
    pub fn new(table: &Table, options: &ReadOptions) -> Self {
        let (layout, roles, samples) = (layouts::of(table), options.all_roles(), samples_of(table));
        let (mut remarks, mut faults) = (Remarks::default(), Vec::new());
        let mut found = table.told_roles(&roles, &mut faults);
        let (declared, told) = (layout.columns(table), found.concat());
        for ((found, declared), (_, choice)) in found.iter_mut().zip(declared.list()).zip(roles) {
            if choice.is_none() && !declared.iter().any(|column| told.contains(column)) {
                *found = declared;
            }
        }
        remarks.doubts.extend((layout.doubt)(table).filter(|_| options.leaves_all_open()));
        let mut found = Found::from_list(found);
        match options.item {
            None => (found.scope, found.query) = (declared.scope.clone(), declared.query.clone()),
            Some(_) => split_told_item(&mut found, &samples, options),
        }
        let is_string = options.leaves_all_open()
            && !table.has_header
            && table.sample().count() == 1
            && table.sample().all(is_string_of_names);
        if layout.leaves_columns_open() && !is_string {
            guess::Guess {
                table,
                samples: &samples,
                options,
                layout,
                found: &mut found,
                remarks: &mut remarks,
                faults: &mut faults,
            }
            .run();
        }
        // It comes last, so that it takes no column from another role.
        if options.ttl.is_none() {
            found.ttl = table.best_named(&TTL, &found.taken());
            found.ttl.truncate(1);
        }
        let holds = |columns: &[usize]| {
            if let [column] = *columns { samples.get(column).map(|sample| sample.holds) } else { None }
        };
        let [items, servers] =
            [&found.item, &found.server].map(|columns| holds(columns).unwrap_or(Holds::Other));
        if items == Holds::RequestLine && found.operation.is_empty() && options.operation.is_none() {
            found.operation.clone_from(&found.item);
        }
        let mut plan = Self {
            layout,
            found,
            declared,
            remarks,
            faults,
            is_sequence: false,
            items,
            servers,
            item_check: None,
        };
        plan.require(table, options);
        if plan.faults.is_empty()
            && !plan.found.is_gps()
            && !plan.found.item.is_empty()
            && !plan.has_fixed_columns()
        {
            let doubts = checks::of_unused_columns(table, &samples, &plan, options);
            plan.item_check = plan.remarks.doubts.is_empty().then(|| ItemCheck::new(table, &samples, &plan));
            plan.remarks.doubts.extend(doubts);
        }
        plan
    }

    /// Whether it is a published layout, read as it is meant.
    fn has_fixed_columns(&self) -> bool {
        let is_fixed = !self.declared.item.is_empty() && self.layout.kind != Kind::Web;
        is_fixed && self.found.item == self.declared.item
    }

    /// Whether it is a log of HTTP requests, in which a row may lack a URL or a client.
    pub fn is_web(&self, table: &Table) -> bool {
        let has_more = !self.found.status.is_empty() || !self.found.operation.is_empty() || table.is_ragged;
        self.layout.kind == Kind::Web || (self.items.is_web_item() && has_more)
    }

    fn require(&mut self, table: &Table, options: &ReadOptions) {
        let Found { item, latitude, longitude, operation, status, .. } = &self.found;
        // One line of a log that we do not know is no list of names.
        let is_name = |cell: &str| !is_date(cell) && !cell.contains(['[', '"', ' ']) && cell != "-";
        self.is_sequence = self.found.taken().is_empty()
            && options.block_size.is_none()
            && !table.has_header
            && table.sample().count() == 1
            && table.sample().all(|row| row.iter().all(is_name));
        let mut needed: Vec<(&[usize], &Role)> = match self.found.is_gps() {
            true => vec![(latitude, &LATITUDE), (longitude, &LONGITUDE)],
            false if self.is_sequence => vec![],
            false => vec![(item, &ITEM)],
        };
        needed.extend(
            (options.operations.is_some() || options.methods.is_some())
                .then_some((&operation[..], &OPERATION)),
        );
        needed.extend(options.statuses.as_ref().map(|_| (&status[..], &STATUS)));
        needed.retain(|(_, role)| !self.faults.iter().any(|fault| fault.field == Some(role.option())));
        self.faults.extend(table.require(&needed).err());
    }

    pub fn preview(&self, table: &Table) -> Preview {
        table.preview(roles::ALL.into_iter(), &self.shown(table))
    }

    /// The columns as the user would choose them. A scope that varies is shown as part of the item.
    pub fn shown(&self, table: &Table) -> Vec<Vec<usize>> {
        let mut found = self.found.clone();
        let varies = |&column: &usize| super::evidence::distinct(&table.cells(column)) > 1;
        found.item.splice(..0, self.found.scope.iter().copied().filter(varies));
        found.item.extend(&self.found.query);
        found.list()
    }
}

impl Reader<6> for ReadOptions {
    fn file(&self) -> &Options {
        &self.file
    }

    fn roles(&self) -> [(&'static Role, &Option<Column>); 6] {
        let all = self.all_roles();
        std::array::from_fn(|role| all[role])
    }

    fn table<'a>(&self, bytes: Bytes<'a>) -> Result<Table<'a>> {
        layouts::open(bytes, self, &Role::recogniser(&self.roles()))
    }

    fn columns(&self, table: &Table, warnings: &mut Vec<String>) -> Result<[Vec<usize>; 6]> {
        let plan = Plan::new(table, self);
        let mut shown = plan.shown(table);
        warnings.extend(plan.remarks.warnings);
        Error::all(plan.faults).map(|()| std::array::from_fn(|role| std::mem::take(&mut shown[role])))
    }

    fn preview_of(&self, table: &Table) -> Result<Preview> {
        Ok(Plan::new(table, self).preview(table))
    }
}
