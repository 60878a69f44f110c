//! Reading one or several files as one trace.

use super::offers;
use super::options::ReadOptions;
use super::oracle_general::{self, Records};
use super::steps::Steps;
use crate::Result;
use crate::input::{Text, each_file};
use crate::settings::Settings;
use crate::trace::Trace;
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
    let (mut steps, mut own, mut files_read) = (Steps::new(options), options.clone(), 0);
    // An oracleGeneral file stays packed if it is the only one.
    let mut packed: Option<Records> = None;
    for (name, source) in files {
        own.file.name.clone_from(&name);
        let outcome = each_file(source, &options.file, options.sample.is_some(), &mut |mut bytes| {
            packed.take().map_or(Ok(()), |records| records.add_to(&mut steps.gathered, &own))?;
            own.file.name = bytes.origin.member.take().or(name.clone());
            files_read += 1;
            match oracle_general::recognises(&bytes, &own) {
                true => packed = Some(oracle_general::read(bytes, &own, &mut steps.gathered)?),
                false => steps.read(Text::new(bytes, &own.file)?, &own)?,
            }
            Ok(true)
        });
        own.file.naming(outcome)?;
    }
    if let Some(records) = packed {
        if files_read == 1 && records.are_ready(options) {
            return records.into_trace(steps.gathered, options);
        }
        own.file.naming(records.add_to(&mut steps.gathered, &own))?;
    }
    let start = steps.start.take();
    let mut trace = steps.finish(options)?;
    offers::try_out(&mut trace.provenance.doubts, start, files_read == 1, options);
    Ok(trace)
}
