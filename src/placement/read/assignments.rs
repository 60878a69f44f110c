//! Reading OR-Library's generalised assignment files: a count of problems, and for each `m n`, m×n profits,
//! m×n sizes and m capacities. Lines may break anywhere. A file of one problem may leave out the count.

use crate::input::{Format, Options, Table, Text, only_file};
use crate::placement::assignment::AssignmentProblem;
use crate::settings::Settings;
use crate::{Code, Error, Result};
use std::io::Read;

const MOST_NUMBERS: usize = 5_000_000;

/// Reads the problems of an OR-Library file.
pub fn read(source: impl Read, options: &Options) -> Result<Vec<AssignmentProblem>> {
    options.check()?;
    only_file(source, options, |bytes| {
        let spaced = Options {
            format: options.format.or(Some(Format::Space)),
            header: Some(false),
            ..options.clone()
        };
        let numbers =
            Table::open(Text::new(bytes, options)?, &spaced, &|_| false, None)?.all_numbers(MOST_NUMBERS)?;
        let has_count = numbers.get(1).is_none_or(|second| second.1 > numbers[0].1);
        let mut rest = Rest { numbers: &numbers, last_line: numbers.last().map_or(1, |last| last.1) };
        let count = if has_count { rest.count("the number of problems")? } else { 1 };
        let problems = (1..=count).map(|number| rest.problem(number)).collect::<Result<_>>()?;
        match rest.numbers.first() {
            Some(&(_, line)) => Err(Error::at_line(
                Code::Format,
                line,
                format!("there are more numbers after problem {count}, the last one announced"),
            )),
            None => Ok(problems),
        }
    })
}

struct Rest<'a> {
    numbers: &'a [(f64, u32)],
    last_line: u32,
}

impl Rest<'_> {
    fn take(&mut self, count: usize, what: &str) -> Result<Vec<f64>> {
        let taken = self.numbers.split_off(..count).ok_or_else(|| {
            Error::at_line(Code::Format, self.last_line, format!("the file ends within {what}"))
        })?;
        Ok(taken.iter().map(|&(value, _)| value).collect())
    }

    fn count(&mut self, what: &str) -> Result<usize> {
        let line = self.numbers.first().map_or(self.last_line, |first| first.1);
        match self.take(1, what)?[0] {
            count if count.fract() == 0.0 && (1.0..=MOST_NUMBERS as f64).contains(&count) => {
                Ok(count as usize)
            }
            other => Err(Error::at_line(
                Code::Format,
                line,
                format!("{what} must be a whole number above 0, not {other}"),
            )),
        }
    }

    fn problem(&mut self, number: usize) -> Result<AssignmentProblem> {
        let part = |part: &str| format!("the {part} of problem {number}");
        let (servers, blocks) =
            (self.count(&part("number of servers"))?, self.count(&part("number of blocks"))?);
        let mut matrix =
            |what: String| (0..servers).map(|_| self.take(blocks, &what)).collect::<Result<Vec<_>>>();
        Ok(AssignmentProblem {
            profit: matrix(part("profits"))?,
            size: matrix(part("sizes"))?,
            capacity: self.take(servers, &part("capacities"))?,
        })
    }
}
