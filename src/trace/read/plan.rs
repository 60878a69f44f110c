//! Which column of a table is what: as the user says, else as its layout does, else by a guess that is checked.

use super::by_name::{self, Remarks};
use super::by_position;
use super::layouts::{self, Layout};
use super::options::ReadOptions;
use super::roles::{self, COUNT, Found, ITEM, LATITUDE, LONGITUDE, OPERATION, TIME};
use crate::input::{Bytes, Column, Options, Preview, Reader, Role, Table, is_date, place_by_position};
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
}

impl ReadOptions {
    fn all_roles(&self) -> [(&'static Role, &Option<Column>); 8] {
        let told = [
            &self.time,
            &self.server,
            &self.item,
            &self.size,
            &self.latitude,
            &self.longitude,
            &self.operation,
            &self.count,
        ];
        std::array::from_fn(|role| (roles::ALL[role], told[role]))
    }
}

impl Plan {
    pub fn new(table: &Table, options: &ReadOptions) -> Self {
        let (layout, roles) = (layouts::of(table), options.all_roles());
        let (mut remarks, mut faults) = (Remarks::default(), Vec::new());
        let mut found = table.told_roles(&roles, &mut faults);
        let (declared, told) = (layout.columns(table), found.concat());
        for ((found, declared), (_, choice)) in found.iter_mut().zip(declared.list()).zip(roles) {
            if choice.is_none() && !declared.iter().any(|column| told.contains(column)) {
                *found = declared;
            }
        }
        let is_guessing = !options.tells_columns() && options.layout.is_none();
        remarks.doubts.extend((layout.doubt)(table).filter(|_| is_guessing));
        let mut found = Found::from_list(found);
        // The page gives a scope and its item together, and so does a user who asks for blocks.
        found.scope = match options.item {
            None => declared.scope.clone(),
            Some(_) if options.block_size.is_some() && found.item.len() > 1 => {
                let address = Vec::from_iter(found.item.pop());
                std::mem::replace(&mut found.item, address)
            }
            Some(_) => Vec::new(),
        };
        let mut plan = Self { layout, found, declared, remarks, faults, is_sequence: false };
        if layout.leaves_columns_open() {
            plan.guess(table, options, is_guessing);
        }
        plan.require(table, options);
        plan
    }

    fn guess(&mut self, table: &Table, options: &ReadOptions, is_guessing: bool) {
        let (Self { found, remarks, faults, .. }, roles) = (self, options.all_roles());
        let mut list = found.list();
        let open: Vec<bool> =
            roles.iter().zip(&list).map(|((_, told), found)| told.is_none() && found.is_empty()).collect();
        let impostors = by_name::impostors(table);
        list.push(impostors.clone());
        table.guess_roles(&roles[..6], &open, &mut list, &mut remarks.warnings, faults);
        let (positions, doubt) = by_position::guess(table);
        list.pop();
        place_by_position(table, &roles[..7], &positions, &mut list, &mut remarks.warnings);
        remarks.doubts.extend(doubt.filter(|_| is_guessing));
        *found = Found::from_list(list);
        options.settle_positions(found);
        if !table.has_header {
            return;
        }
        let is_open =
            |role: &Role| roles.iter().zip(&open).any(|((other, _), &open)| open && other.name == role.name);
        let is_undecided = |role: &Role| faults.iter().any(|fault| fault.field == Some(role.option()));
        if is_open(&TIME) && !is_undecided(&TIME) {
            by_name::check_time(table, found, &impostors, remarks);
        }
        if is_open(&OPERATION) {
            found.operation = by_name::find_operation(table, found);
        }
        if is_open(&ITEM) && !is_undecided(&ITEM) {
            by_name::check_item(table, found, remarks);
            by_name::find_scope(table, found, remarks);
        }
        if is_open(&COUNT) && !found.is_gps() {
            found.count = by_name::find_count(table, found, remarks);
        }
        if options.item.is_none() {
            by_name::note_unused(table, found, remarks);
        }
    }

    fn require(&mut self, table: &Table, options: &ReadOptions) {
        let Found { item, latitude, longitude, operation, .. } = &self.found;
        // One line of a log that we do not know is no list of names.
        let is_name = |cell: &str| !is_date(cell) && !cell.contains(['[', '"', ' ']) && cell != "-";
        self.is_sequence = self.found.taken().is_empty()
            && !table.has_header
            && table.sample().count() == 1
            && table.sample().all(|row| row.iter().all(is_name));
        let mut needed: Vec<(&[usize], &Role)> = match self.found.is_gps() {
            true => vec![(latitude, &LATITUDE), (longitude, &LONGITUDE)],
            false if self.is_sequence => vec![],
            false => vec![(item, &ITEM)],
        };
        needed.extend(options.operations.as_ref().map(|_| (&operation[..], &OPERATION)));
        needed.retain(|(_, role)| !self.faults.iter().any(|fault| fault.field == Some(role.option())));
        self.faults.extend(table.require(&needed).err());
    }

    /// The columns as the user would choose them. A scope that varies is shown as part of the item.
    fn shown(&self, table: &Table) -> Vec<Vec<usize>> {
        let mut found = self.found.clone();
        let varies = |&column: &usize| super::evidence::distinct(&table.cells(column)) > 1;
        found.item.splice(..0, self.found.scope.iter().copied().filter(varies));
        found.list()
    }
}

impl ReadOptions {
    /// Named servers come before positions, unless the user chose the positions.
    fn settle_positions(&self, Found { server, latitude, longitude, .. }: &mut Found) {
        let is_chosen = self.latitude.is_some() || self.longitude.is_some();
        if !latitude.is_empty() && !longitude.is_empty() && self.server.is_none() && is_chosen {
            server.clear();
        } else if !server.is_empty() || (!is_chosen && latitude.len() != longitude.len()) {
            latitude.clear();
            longitude.clear();
        }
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

    fn by_position(table: &Table) -> [Option<usize>; 6] {
        let (positions, _) = by_position::guess(table);
        std::array::from_fn(|role| positions[role])
    }

    fn table<'a>(&self, bytes: Bytes<'a>) -> Result<Table<'a>> {
        let may_be_sequence = !self.tells_columns() && self.item_separator.is_none();
        layouts::open(bytes, &self.file, self.layout, may_be_sequence, &Role::recogniser(&self.roles()))
    }

    fn columns(&self, table: &Table, warnings: &mut Vec<String>) -> Result<[Vec<usize>; 6]> {
        let plan = Plan::new(table, self);
        let mut shown = plan.shown(table);
        warnings.extend(plan.remarks.warnings);
        Error::all(plan.faults).map(|()| std::array::from_fn(|role| std::mem::take(&mut shown[role])))
    }

    fn preview_of(&self, table: &Table) -> Result<Preview> {
        Ok(table.preview(roles::ALL.into_iter(), &Plan::new(table, self).shown(table)))
    }
}
