//! From files to a finished trace.

use super::gathered::Gathered;
use super::options::ReadOptions;
use super::records::Records;
use super::{oracle_general, sizes, table};
use crate::input::{Bytes, Doubt, Format, Options, Reader, accents, each_file};
use crate::settings::{Settings, Value};
use crate::support::names::Names;
use crate::support::words::count;
use crate::trace::{Builder, Trace, Zones};
use crate::{Code, Error, Result};
use std::io::Read;

/// Reads a trace, in chunks. `docs/formats.md` lists what is understood.
pub fn read(source: impl Read, options: &ReadOptions) -> Result<Trace> {
    read_files([(options.file.name.clone(), source)], options)
}

/// Reads several files, each with its name, as one trace. Where GPS fixes name no vehicle, the file's name does.
pub fn read_files(
    files: impl IntoIterator<Item = (Option<String>, impl Read)>,
    options: &ReadOptions,
) -> Result<Trace> {
    options.check()?;
    let (mut gathered, mut own) = (Gathered::default(), options.clone());
    gathered.items.sample = options.sample;
    let (mut latest, mut files_read) = (None::<Records>, 0);
    for (name, source) in files {
        let whole = Options { name: name.clone(), ..options.file.clone() };
        own.file.name.clone_from(&name);
        let outcome = each_file(source, &whole, options.sample.is_some(), &mut |mut bytes| {
            if let Some(records) = latest.take() {
                records.add_to(&mut gathered, &own)?;
            }
            own.file.name = bytes.member.take().or(name.clone());
            latest = match is_oracle_general(&bytes, &own) {
                true => Some(oracle_general::read(bytes, &own, &mut gathered)?),
                false => table::read(own.table(bytes)?, &own, &mut gathered).map(|()| None)?,
            };
            files_read += 1;
            Ok(true)
        });
        own.file.naming(|| outcome)?;
    }
    match latest {
        Some(records) if files_read == 1 && records.are_ready(options) => {
            return records.into_trace(gathered, options);
        }
        Some(records) => own.file.naming(|| records.add_to(&mut gathered, &own))?,
        None => {}
    }
    finish(gathered, options)
}

/// How much a file's first rows say that it is a trace.
#[derive(Default)]
pub struct Signs {
    /// It has a layout that nothing else has, or a header that names a time and an item.
    pub is_labelled: bool,
    pub is_likely: bool,
}

pub fn signs(source: impl Read) -> Signs {
    let options = ReadOptions::default();
    let signs = options.open(Box::new(source), |bytes| {
        if is_oracle_general(&bytes, &options) {
            return Ok(Signs { is_labelled: true, is_likely: true });
        }
        let table = options.table(bytes)?;
        let roles = options.preview_of(&table)?.roles;
        let has = |wanted: &str| roles.iter().any(|(role, columns)| role == wanted && !columns.is_empty());
        // Other kinds of file can pass for these.
        let is_weak = matches!(
            table.layout,
            Some(
                "table"
                    | "name-value"
                    | "ramulator"
                    | "webcachesim"
                    | "lrb"
                    | "reference-string"
                    | "movielens"
                    | "dinero"
            )
        );
        // `source,target,time` is a graph.
        let has_edges =
            table.columns.iter().any(|name| matches!(&*crate::input::normalise(name), "source" | "from"));
        Ok(Signs {
            is_labelled: !is_weak || (table.has_header && has("time") && has("item") && !has_edges),
            is_likely: has("item") && (table.has_header || !(3..=4).contains(&table.columns.len())),
        })
    });
    signs.unwrap_or_default()
}

pub(super) fn is_oracle_general(bytes: &Bytes, options: &ReadOptions) -> bool {
    options
        .file
        .format
        .map_or_else(|| oracle_general::recognises(bytes.start()), |format| format == Format::OracleGeneral)
}

fn finish(gathered: Gathered, options: &ReadOptions) -> Result<Trace> {
    let Gathered {
        mut builder,
        mut provenance,
        positions: [latitudes, longitudes],
        items,
        rows,
        item_check,
        has_addresses,
        ..
    } = gathered;
    if builder.items.is_empty() && rows > 0 && options.sample.is_some() {
        return Err(Error::option("sample", "is so small that it keeps no item"));
    }
    let filters = [
        ("operations", options.operations.is_some()),
        ("statuses", options.statuses.is_some()),
        ("methods", options.methods.is_some()),
    ];
    let filters: Vec<&str> =
        filters.into_iter().filter(|&(_, is_set)| is_set).map(|(name, _)| name).collect();
    match filters[..] {
        _ if !builder.items.is_empty() => {}
        [filter] => return Err(Error::option(filter, "keeps no request")),
        [filter, ..] => {
            return Err(Error::option(filter, format!("and {} keep no request", filters[1..].join(" and "))));
        }
        [] if provenance.log.without_url > 0 => {
            let message = format!(
                "None of the log's {} asks for a URL or an object.",
                count(provenance.log.without_url, "row")
            );
            return Err(Error::new(Code::Format, message));
        }
        [] => provenance.doubts.push(Doubt::new("Found no request in the file.", &[])),
    }
    if !latitudes.is_empty() {
        let zones = Zones::over(&latitudes, &longitudes, options.zones as usize);
        zones.assign(&mut builder, &latitudes, &longitudes);
        provenance.warnings.push(format!(
            "These are GPS positions. A grid of {} by {} zones became the servers.",
            zones.rows, zones.columns
        ));
        provenance.zones = Some(zones);
    }
    if let Some(renamed) = items.full_names(&builder.item_names).map(numbered) {
        rename_items(&mut builder, renamed);
    }
    if has_addresses {
        let renamed = numbered(first_spellings(&builder.item_names));
        rename_items(&mut builder, renamed);
    }
    if options.merge_accents == Some(true) {
        let (items, (servers, new_id)) = (
            numbered(accents::composed(&builder.item_names)),
            numbered(accents::composed(&builder.server_names)),
        );
        builder.servers.iter_mut().for_each(|server| server.0 = new_id[server.index()]);
        builder.server_names = servers;
        rename_items(&mut builder, items);
    }
    provenance.doubts.extend(item_check.and_then(|check| check.doubt(&builder)));
    builder.fill_sent();
    provenance.warnings.extend(items.warnings().chain(sizes::fill_unknown(&mut builder)));
    builder.sent.take_if(|sent| Some(&*sent) == builder.sizes.as_ref());
    provenance.sample = options.sample.filter(|&share| share < 1.0);
    options.reshape.apply(&mut builder, &mut provenance)?;

    let mut trace = builder.finish_with(provenance);
    let (names, changes) = ([&trace.server_names, &trace.item_names], sizes::changes(&trace));
    let (warnings, doubts) = (&mut trace.provenance.warnings, &mut trace.provenance.doubts);
    warnings.extend(changes.into_iter().chain(names.into_iter().filter_map(Names::look_alikes)));
    doubts.extend(names.into_iter().filter(|_| options.merge_accents.is_none()).find_map(accents::doubt));
    doubts.extend(names.into_iter().find_map(accents::undecoded));
    // Several files say the same things.
    let mut said = Names::default();
    let mut is_new = |message: &str| said.find(message).is_none() && said.intern(message) < 30;
    // One whose other reading has been taken already is no doubt any more.
    let settled = Doubt::new("", &[]).over(options).options;
    let is_open = |doubt: &Doubt| {
        doubt.options == Value::Map(Vec::new()) || doubt.clone().over(options).options != settled
    };
    let open = doubts.drain(..).filter(is_open).map(|doubt| doubt.over(options));
    *doubts = open.filter(|doubt| is_new(&doubt.message)).collect();
    warnings.retain(|warning| is_new(warning));
    Ok(trace)
}

/// Each address as it was first written: 0x1a40 and 00001A40 are one.
fn first_spellings(names: &Names) -> impl Iterator<Item = String> {
    let mut first = rustc_hash::FxHashMap::default();
    names.iter().map(move |name| {
        let address = match name.trim_start_matches(['0', 'x', 'X']) {
            "" => Ok(0),
            digits => u64::from_str_radix(digits, 16),
        };
        address.map_or(name, |address| *first.entry(address).or_insert(name)).to_owned()
    })
}

/// New names, of which some may be the same, and each one's id.
fn numbered(new: impl Iterator<Item = String>) -> (Names, Vec<u32>) {
    let mut names = Names::default();
    let ids = new.map(|name| names.intern(&name)).collect();
    (names, ids)
}

fn rename_items(builder: &mut Builder, (names, new_id): (Names, Vec<u32>)) {
    let deleted = builder.deletions.iter_mut().map(|deletion| &mut deletion.item);
    builder.items.iter_mut().chain(deleted).for_each(|item| item.0 = new_id[item.index()]);
    builder.item_names = names;
}
