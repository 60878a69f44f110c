//! From the rows of all files to a trace.

use super::apply::{Gathered, sizes};
use super::judge::items::ItemCheck;
use super::options::ReadOptions;
use crate::input::{Doubt, accents};
use crate::support::names::Names;
use crate::trace::{Builder, Trace, Zones};
use crate::{Error, Result};

pub fn finish(gathered: Gathered, item_check: Option<ItemCheck>, options: &ReadOptions) -> Result<Trace> {
    let Gathered { mut builder, mut provenance, positions: [latitudes, longitudes], items, .. } = gathered;
    match options.filters()[..] {
        _ if !builder.items.is_empty() => {}
        _ if gathered.rows > 0 && options.sample.is_some() => {
            return Err(Error::option("sample", "is so small that it keeps no item"));
        }
        [filter] => return Err(Error::option(filter, "keeps no request")),
        [filter, ref others @ ..] => {
            return Err(Error::option(filter, format!("and {} keep no request", others.join(" and "))));
        }
        [] => provenance.doubts.push(Doubt::new("Found no request in the file.")),
    }
    if !latitudes.is_empty() {
        let zones = Zones::over(&latitudes, &longitudes, options.zones as usize);
        zones.assign(&mut builder, &latitudes, &longitudes);
        let grid = format!("A grid of {} by {} zones became the servers.", zones.rows, zones.columns);
        provenance.warnings.push(format!("These are GPS positions. {grid}"));
        provenance.zones = Some(zones);
    }
    if let Some(renamed) = items.full_names(&builder.item_names).map(numbered) {
        rename_items(&mut builder, renamed);
    }
    if gathered.has_addresses {
        let renamed = numbered(first_spellings(&builder.item_names));
        rename_items(&mut builder, renamed);
    }
    if options.merge_accents == Some(true) {
        let composed = |names: &Names| numbered(names.iter().map(|name| accents::compose(name).into()));
        let (items, (servers, new_id)) = (composed(&builder.item_names), composed(&builder.server_names));
        builder.servers.iter_mut().for_each(|server| server.0 = new_id[server.index()]);
        builder.server_names = servers;
        rename_items(&mut builder, items);
    }
    provenance.doubts.extend(item_check.and_then(|check| check.doubt(&builder)));
    builder.fill_sent();
    provenance.warnings.extend(items.warnings().chain(sizes::fill_unknown(&mut builder)));
    builder.sent.take_if(|sent| Some(&*sent) == builder.sizes.as_ref());
    provenance.ignores_query = options.ignore_query;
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
    warnings.retain(|warning| said.find(warning).is_none() && said.intern(warning) < 30);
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
