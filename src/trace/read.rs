//! Reading a trace from one or several files.

use super::gps::Zones;
use super::{Builder, Provenance, ReadOptions, ServerId, Trace, oracle_general, sizes, table};
use crate::input::{Bytes, Format, Preview, Reader};
use crate::settings::Choice;

use crate::{Code, Error, Result};
use std::io::Read;

/// The name of the one server of a trace that names none.
const ONLY_SERVER: &str = "server";

/// The rows of all files so far.
#[derive(Default)]
pub(super) struct Gathered {
    pub builder: Builder,
    pub provenance: Provenance,
    /// For a GPS trace, each row's latitude and longitude. Its servers come when all are known.
    pub positions: [Vec<f64>; 2],
    /// How many rows of the files have been read. A row may hold several items.
    pub rows: u32,
    /// What the first file with rows had, which the others must have too.
    layout: Option<Layout>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Layout {
    pub times: bool,
    pub positions: bool,
    pub sizes: bool,
}

impl Gathered {
    pub fn agree_on(&mut self, layout: Layout) -> Result<()> {
        let first = *self.layout.get_or_insert(layout);
        let parts = [
            ("times", first.times, layout.times),
            ("positions", first.positions, layout.positions),
            ("sizes", first.sizes, layout.sizes),
        ];
        match parts.into_iter().find(|(_, first, this)| first != this) {
            Some((part, ..)) => Err(Error::new(
                Code::Format,
                format!("Files that are read together must all have {part}, or none."),
            )),
            None => Ok(()),
        }
    }

    pub fn only_server(&mut self) -> ServerId {
        self.provenance.warnings.push("There is no server column, so every request is on one server.".into());
        ServerId(self.builder.server_names.intern(ONLY_SERVER))
    }

    fn add(&mut self, source: Box<dyn Read + '_>, options: &ReadOptions) -> Result<()> {
        options.open(source, |bytes| {
            if is_oracle_general(&bytes, options) {
                oracle_general::read(bytes, options, self)
            } else {
                table::read(options.table(bytes)?, options, self)
            }
        })
    }

    fn finish(self, options: &ReadOptions) -> Result<Trace> {
        let Self { mut builder, mut provenance, positions: [latitudes, longitudes], .. } = self;
        if !latitudes.is_empty() {
            let zones = Zones::over(&latitudes, &longitudes, options.zones as usize);
            zones.assign(&mut builder, &latitudes, &longitudes);
            provenance.warnings.push(format!(
                "These are GPS positions. A grid of {} by {} zones became the servers.",
                zones.rows, zones.columns
            ));
            provenance.zones = Some(zones);
        }
        provenance.warnings.extend(sizes::fill_unknown(&mut builder));
        options.reshape.apply(&mut builder, &mut provenance.warnings)?;
        let mut trace = builder.finish(provenance);
        trace.provenance.warnings.extend(sizes::changes(&trace));
        trace.provenance.warnings.extend(
            [&trace.server_names, &trace.item_names].into_iter().filter_map(|names| names.look_alikes()),
        );
        // Several files say the same things.
        let mut said = crate::names::Names::default();
        trace.provenance.warnings.retain(|warning| said.find(warning).is_none() && said.intern(warning) < 30);
        Ok(trace)
    }
}

/// Reads a trace, in chunks. `docs/formats.md` lists what is understood.
pub fn read(source: impl Read, options: &ReadOptions) -> Result<Trace> {
    read_files([(options.file.name.clone(), source)], options)
}

/// Reads several files, each with its name, as one trace. Where GPS fixes name no vehicle, the file's name does.
pub fn read_files(
    files: impl IntoIterator<Item = (Option<String>, impl Read)>,
    options: &ReadOptions,
) -> Result<Trace> {
    let (mut gathered, mut options) = (Gathered::default(), options.clone());
    for (name, source) in files {
        options.file.name = name;
        gathered.add(Box::new(source), &options)?;
    }
    gathered.finish(&options)
}

/// A file's first rows and the columns that [`read`] would take.
pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    options.open(Box::new(source), |bytes| {
        if !is_oracle_general(&bytes, options) {
            return options.preview_of(&options.table(bytes)?);
        }
        let (format, columns) =
            (Format::OracleGeneral.about().name.into(), oracle_general::COLUMNS.map(String::from).into());
        Ok(Preview { format, columns, rows: oracle_general::first_rows(bytes.start()), roles: Vec::new() })
    })
}

fn is_oracle_general(bytes: &Bytes, options: &ReadOptions) -> bool {
    options
        .file
        .format
        .map_or_else(|| oracle_general::recognises(bytes.start()), |format| format == Format::OracleGeneral)
}
