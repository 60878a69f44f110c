//! The known layouts, and finding a file's own. A new one is one declaration and one line here.

use super::layout::{Layout, Sign, TABLE};
use super::shape::column_called;
use super::{gps, har, memory, research, sequence, w3c, web};
use crate::input::syntax::Dialect;
use crate::input::{Bytes, Format, Options, Table};
use crate::settings::{Choice, registry};
use crate::{Error, Result};

// Those with a syntax of their own are tried first, and within each kind the first that fits is taken.
registry!(Layout: [
    har::HAR,
    w3c::W3C,
    web::S3,
    web::ALB,
    web::COMMON_LOG,
    web::SQUID,
    web::CADDY,
    web::NGINX,
    web::REDIS,
    research::IBM,
    research::TWITTER,
    research::CACHELIB,
    research::META_CDN,
    research::MSR,
    research::UMASS,
    research::ALIBABA,
    research::TENCENT,
    research::CLOUD_PHYSICS,
    research::ARC,
    research::WIKIPEDIA,
    research::WIKIBENCH,
    research::MOONCAKE,
    research::MOVIELENS,
    research::MOVIELENS_COLONS,
    memory::LACKEY,
    memory::PIN,
    memory::OPERATION_ADDRESS,
    memory::ADDRESS_OPERATION,
    memory::DINERO,
    research::LRB,
    research::WEBCACHESIM,
    gps::GEOLIFE,
    gps::ROME,
    gps::PORTO,
    sequence::REFERENCE_STRING,
    TABLE,
]);

/// Opens a table, and notes its layout in it. `told` is the user's choice.
pub fn open<'a>(
    bytes: Bytes<'a>,
    options: &Options,
    told: Option<Layout>,
    may_be_sequence: bool,
    is_known: &dyn Fn(&str) -> bool,
) -> Result<Table<'a>> {
    let told = told.or(match options.format {
        Some(Format::CommonLog) => Some(web::COMMON_LOG),
        Some(Format::Squid) => Some(web::SQUID),
        Some(Format::Webcachesim) => Some(research::WEBCACHESIM),
        _ => None,
    });
    let candidates = || {
        Layout::ALL.iter().filter(|&&layout| {
            told.map_or(may_be_sequence || layout != sequence::REFERENCE_STRING, |told| told == layout)
        })
    };
    let dialect = |sample: &str| {
        candidates()
            .filter(|layout| told.is_some() || options.format.is_none() || options.format == layout.format)
            .find_map(|layout| {
                let syntax = match layout.sign {
                    Sign::Lines(grammar) => (told.is_some() || grammar.fits(sample)).then(|| grammar.open()),
                    Sign::Own(open) => open(sample, options, told.is_some()),
                    Sign::Cells(..) | Sign::Names(_) => None,
                };
                Some(Dialect { name: layout.about.name, format: layout.format, syntax: syntax? })
            })
    };
    let mut table = Table::open_with(bytes, options, is_known, &dialect)?;
    if table.layout.is_some() {
        return Ok(table);
    }
    let has = |names: &str| names.split('|').any(|name| column_called(&table.columns, name).is_some());
    let fits = |layout: &&Layout| match layout.sign {
        Sign::Cells(shape, _) if told.is_some() => table.columns.len() >= shape.names().count(),
        Sign::Cells(shape, check) => shape.fits(&table) && check(&table),
        Sign::Names(names) => names.split_whitespace().all(has),
        Sign::Lines(_) | Sign::Own(_) => false,
    };
    let unfit = || {
        Error::option(
            if options.format == Some(Format::Webcachesim) { "format" } else { "layout" },
            "does not fit the file's columns",
        )
    };
    let layout = candidates().find(fits).ok_or_else(unfit)?;
    if let (Sign::Cells(shape, _), false) = (layout.sign, table.has_header) {
        table.columns.iter_mut().zip(shape.names()).for_each(|(column, name)| *column = name.into());
        table.is_ragged |= shape.is_open_ended();
    }
    table.layout = Some(layout.about.name);
    Ok(table)
}

pub fn of(table: &Table) -> Layout {
    table.layout.and_then(Layout::named).unwrap_or(TABLE)
}
