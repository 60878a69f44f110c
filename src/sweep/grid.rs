//! The rows of a sweep, and the runs behind them.

use super::data::{Data, Maker, OWN_TABLE, OWN_TRACE, Shape, WORST_CASE};
use super::{Axis, Lab, Measure, Spec};
use crate::algorithms::Declaration;
use crate::settings::{self, Kind, Setting, Value};
use crate::settings::{Amount, Field};
use crate::support::memo::Memo;
use crate::support::names::Names;
use crate::support::words::{list, number, quote};
use crate::{Code, Error, Result};

/// The most points times seeds times algorithms.
pub const MAX_ROWS: usize = 50_000;

/// For each run, its measures once it is done.
pub type Results = Vec<Option<Vec<f64>>>;
type Members = Vec<(String, Value)>;

/// An axis whose setting has been found.
pub(super) struct Dimension {
    pub axis: Axis,
    pub setting: &'static Setting,
    pub of_workload: bool,
}

/// A row's place in the grid.
#[derive(Debug, Clone, Copy)]
pub(super) struct Place {
    pub point: usize,
    pub seed: usize,
    pub algorithm: usize,
}

pub struct Grid {
    pub(super) lab: Lab,
    pub(super) maker: Maker,
    pub(super) dimensions: Vec<Dimension>,
    pub(super) algorithms: Vec<String>,
    pub(super) seeds: usize,
    /// Of all the lab's algorithms.
    declarations: Vec<Declaration>,
    lab_options: Base,
    workload_options: Base,
    runs_of: Vec<RunsOfRow>,
    runs: Vec<Run>,
}

/// The options that the axes then change.
struct Base {
    /// By their dotted names.
    members: Members,
    /// The first seed, if there is one to vary.
    seed: Option<f64>,
}

impl Base {
    fn new(declared: &[Setting], options: &Value) -> Result<Self> {
        let members = settings::flatten(declared, options)?;
        let seed = declared.iter().find(|setting| setting.name == "seed");
        let seed = seed.and_then(|setting| settings::Field::read(value_of(&members, setting)));
        Ok(Self { members, seed })
    }
}

/// The runs that a row needs, by their numbers.
#[derive(Clone, Copy)]
struct RunsOfRow {
    own: usize,
    yardstick: Option<usize>,
}

/// A run, as the first row that needs it.
#[derive(Clone, Copy)]
struct Run {
    row: usize,
    is_yardstick: bool,
}

/// An unknown name ignores nothing. It is refused when its options are checked.
fn ignores(declarations: &[Declaration], algorithm: &str, setting: &str) -> bool {
    declarations.iter().any(|known| known.about.name == algorithm && known.ignores.contains(&setting))
}

/// A parent's own algorithm takes part in every run, so no run can ignore a setting that it reads. And a real server may draw
/// lots under any policy.
fn declarations_under(lab: &Lab, options: &Members) -> Vec<Declaration> {
    let (alone, option) = ((lab.algorithms)(), format!("parent.{}", lab.chooser));
    let mut declarations = alone.clone();
    if let Some((_, Value::Text(parent))) = options.iter().rfind(|(name, _)| *name == option) {
        for declaration in &mut declarations {
            declaration.ignores.retain(|setting| ignores(&alone, parent, setting));
        }
    }
    if options.iter().any(|(name, _)| name == "software") {
        declarations
            .iter_mut()
            .for_each(|declaration| declaration.ignores.retain(|&setting| setting != "seed"));
    }
    declarations
}

impl Grid {
    /// Checks every value of every axis, so that a bad one is refused before any work is done.
    pub fn new(spec: &Spec, shape: Shape) -> Result<Self> {
        let (lab, seeds) = (spec.head.lab, spec.head.seeds as usize);
        let maker = choose_maker(spec, shape)?;
        let mut lab_options = Base::new(lab.settings(), &spec.options)?;
        let declarations = declarations_under(&lab, &lab_options.members);
        let workload_options = Base::new((maker.declared)(), &spec.workload_options)?;
        let chosen = lab
            .settings()
            .iter()
            .filter(|setting| setting.name == lab.chooser)
            .filter_map(|setting| settings::Field::read(value_of(&lab_options.members, setting)));
        let algorithms = spec.head.algorithms.clone().unwrap_or_else(|| chosen.collect());
        if algorithms.is_empty() {
            return Err(Error::option("algorithms", "must name at least one"));
        }
        if !lab.is_always_seeded
            && algorithms.iter().all(|algorithm: &String| ignores(&declarations, algorithm, "seed"))
        {
            lab_options.seed = None;
        }
        if seeds > 1 && lab_options.seed.or(workload_options.seed).is_none() {
            return Err(Error::option("seeds", "must be 1 here, since nothing in this sweep is random"));
        }
        let dimensions: Vec<Dimension> = spec
            .axes
            .iter()
            .map(|axis| find_setting(axis, lab.settings(), (maker.declared)()))
            .collect::<Result<_>>()?;
        let rows = dimensions.iter().fold((seeds * algorithms.len()) as f64, |rows, dimension| {
            rows * dimension.axis.values.len() as f64
        });
        if rows > MAX_ROWS as f64 {
            let message = format!(
                "The sweep would have {} rows, and the limit is {}. Use fewer values, seeds or algorithms.",
                number(rows),
                number(MAX_ROWS as f64)
            );
            return Err(Error::new(Code::Limit, message).about("axes"));
        }

        let mut grid = Self {
            lab,
            maker,
            dimensions,
            algorithms,
            seeds,
            declarations,
            lab_options,
            workload_options,
            runs_of: Vec::new(),
            runs: Vec::new(),
        };
        let mut keys = Names::default();
        for row in 0..rows as usize {
            let mut run_for = |is_yardstick: bool| {
                let run = keys.intern(&grid.key(row, is_yardstick)) as usize;
                if run == grid.runs.len() {
                    grid.runs.push(Run { row, is_yardstick });
                }
                run
            };
            let runs = RunsOfRow { own: run_for(false), yardstick: lab.yardstick.map(|_| run_for(true)) };
            grid.runs_of.push(runs);
        }
        for algorithm in 0..grid.algorithms.len() {
            grid.options(algorithm, false)?;
        }
        Ok(grid)
    }

    pub fn measures(&self) -> &'static [Measure] {
        self.lab.measures(self.maker.shape)
    }

    pub fn no_results(&self) -> Results {
        vec![None; self.runs.len()]
    }

    pub(super) fn points(&self) -> usize {
        self.runs_of.len() / self.seeds / self.algorithms.len()
    }

    /// Seeds vary slowest, so that a whole picture appears early and then sharpens.
    pub(super) fn row(&self, Place { point, seed, algorithm }: Place) -> usize {
        (seed * self.points() + point) * self.algorithms.len() + algorithm
    }

    fn place(&self, row: usize) -> Place {
        let points: usize = self.dimensions.iter().map(|dimension| dimension.axis.values.len()).product();
        let cell = row / self.algorithms.len();
        Place { point: cell % points, seed: cell / points, algorithm: row % self.algorithms.len() }
    }

    /// Each axis with its value at a point. The last varies fastest.
    pub(super) fn coordinates(&self, point: usize) -> impl Iterator<Item = (&Dimension, f64)> {
        self.dimensions.iter().enumerate().map(move |(place, dimension)| {
            let stride: usize =
                self.dimensions[place + 1..].iter().map(|later| later.axis.values.len()).product();
            (dimension, dimension.axis.values[point / stride % dimension.axis.values.len()])
        })
    }

    pub(super) fn declaration(&self, algorithm: usize) -> &Declaration {
        let found = self.declarations.iter().find(|known| known.about.name == self.algorithms[algorithm]);
        found.expect("the grid has checked its algorithms' names")
    }

    pub(super) fn label(&self, algorithm: usize) -> &str {
        self.declaration(algorithm).about.label
    }

    fn algorithm(&self, row: usize, is_yardstick: bool) -> &str {
        self.lab.yardstick.filter(|_| is_yardstick).unwrap_or(&self.algorithms[self.place(row).algorithm])
    }

    /// Rows with the same key have the same result.
    fn key(&self, row: usize, is_yardstick: bool) -> String {
        let (place, algorithm) = (self.place(row), self.algorithm(row, is_yardstick));
        let matters = |dimension: &Dimension| {
            dimension.of_workload || !ignores(&self.declarations, algorithm, dimension.setting.name)
        };
        let values: Vec<u64> = self
            .coordinates(place.point)
            .filter(|(dimension, _)| matters(dimension))
            .map(|(_, value)| value.to_bits())
            .collect();
        let is_random =
            self.workload_options.seed.is_some() || !ignores(&self.declarations, algorithm, "seed");
        format!("{algorithm} {values:?} {}", if is_random { place.seed } else { 0 })
    }

    /// The lab's or the workload's options in a row.
    fn members(&self, row: usize, of_workload: bool) -> Members {
        let place = self.place(row);
        let base = if of_workload { &self.workload_options } else { &self.lab_options };
        let seed = base.seed.map(|seed| ("seed", (seed + place.seed as f64) % 4_294_967_296.0));
        // A worst case is sought under the very settings that it is then solved with.
        let is_shared = |name: &str| {
            self.maker.name == WORST_CASE.name
                && self.lab.settings().iter().any(|setting| setting.name == name)
        };
        let axes = self
            .coordinates(place.point)
            .filter(|(dimension, _)| dimension.of_workload == of_workload || is_shared(&dimension.axis.name));
        let axes = axes.map(|(Dimension { axis, setting, .. }, number)| {
            (
                axis.name.clone(),
                Amount { number, is_bytes: axis.in_bytes && setting.kind == Kind::Size }.value(),
            )
        });
        let seed = seed.map(|(name, seed)| (name.into(), Value::Number(seed)));
        base.members.iter().cloned().chain(seed).chain(axes).collect()
    }

    fn options(&self, row: usize, is_yardstick: bool) -> Result<Value> {
        let mut members = self.members(row, false);
        members.push((self.lab.chooser.into(), Value::Text(self.algorithm(row, is_yardstick).into())));
        (self.lab.resolve)(members)
    }

    /// The options of the single run that gives a row: the lab's, and the workload's.
    pub fn single_run(&self, row: usize) -> Result<[Value; 2]> {
        Ok([self.options(row % self.runs_of.len(), false)?, Value::Map(self.members(row, true))])
    }

    /// A row's measures, if its runs are done.
    pub(super) fn measured(&self, row: usize, results: &Results) -> Option<Vec<f64>> {
        let RunsOfRow { own, yardstick } = self.runs_of[row];
        let mut measures = results[own].clone()?;
        if let Some(yardstick) = yardstick {
            (self.lab.finish)(&mut measures, results[yardstick].as_ref()?, &self.options(row, false).ok()?);
        }
        Some(measures)
    }

    /// The rows that are done, by point, then seed, then algorithm.
    pub fn rows(&self, results: &Results) -> Vec<Value> {
        let (seeds, algorithms) = (self.seeds, self.algorithms.len());
        let places = (0..self.runs_of.len()).map(|index| Place {
            point: index / algorithms / seeds,
            seed: index / algorithms % seeds,
            algorithm: index % algorithms,
        });
        let row = |place: Place| {
            let measures = self
                .measures()
                .iter()
                .map(|measure| measure.name)
                .zip(self.measured(self.row(place), results)?);
            let seed = self
                .workload_options
                .seed
                .or(self.lab_options.seed)
                .map(|seed| ("seed", seed + place.seed as f64));
            let axes =
                self.coordinates(place.point).map(|(dimension, value)| (dimension.axis.name.as_str(), value));
            let numbers = seed.into_iter().chain(axes).chain(measures.filter(|(_, value)| value.is_finite()));
            let algorithm = ("algorithm".into(), Value::Text(self.algorithms[place.algorithm].clone()));
            Some(Value::Map(
                [algorithm]
                    .into_iter()
                    .chain(numbers.map(|(name, value)| (name.into(), Value::Number(value))))
                    .collect(),
            ))
        };
        places.filter_map(row).collect()
    }
}

fn value_of<'a>(members: &'a Members, setting: &'a Setting) -> &'a Value {
    members.iter().rfind(|(name, _)| name == setting.name).map_or(&setting.default, |(_, value)| value)
}

fn choose_maker(spec: &Spec, shape: Shape) -> Result<Maker> {
    let lab = spec.head.lab;
    let known = || list(lab.workloads.iter().map(|maker| maker.name), 10);
    match (&spec.head.workload, shape) {
        (Some(name), Shape::Nothing) => {
            let maker = lab.workloads.iter().find(|maker| maker.name == name);
            maker.copied().ok_or_else(|| {
                Error::option("workload", format!("must be one of {}, not {}", known(), quote(name)))
            })
        }
        (Some(_), _) => {
            Err(Error::option("workload", "takes the place of data, so give only one of the two"))
        }
        (None, Shape::Nothing) => {
            Err(Error::option("workload", format!("must be one of {} when there is no data", known())))
        }
        (None, _) if lab.measures(shape).is_empty() => {
            let given = if shape == Shape::Trace { "a trace" } else { "a table" };
            Err(Error::option("lab", format!("is {}, which cannot run on {given}", lab.about.name)))
        }
        (None, Shape::Trace) => Ok(OWN_TRACE),
        (None, Shape::Table) => Ok(OWN_TABLE),
    }
}

/// A name that both have, such as `servers`, is the workload's.
fn find_setting(
    axis: &Axis,
    of_lab: &'static [Setting],
    of_workload: &'static [Setting],
) -> Result<Dimension> {
    let is_number = |setting: &&Setting| {
        matches!(setting.kind, Kind::Number | Kind::Integer | Kind::Size) && setting.name != "seed"
    };
    let all = || {
        of_workload
            .iter()
            .filter(is_number)
            .map(|setting| (setting, true))
            .chain(of_lab.iter().filter(is_number).map(|setting| (setting, false)))
    };
    // "storageRates.Oslo" is one server's number.
    let by_server = || of_lab.iter().filter(|setting| setting.kind == Kind::ByServer);
    if let Some((name, server)) = axis.name.split_once('.')
        && let Some(setting) = by_server().find(|setting| setting.name == name)
    {
        axis.values.iter().try_for_each(|&value| setting.check_for(server, &Value::Number(value)))?;
        return Ok(Dimension { axis: axis.clone(), setting, of_workload: false });
    }
    let Some((setting, of_workload)) = all().find(|(setting, _)| setting.name == axis.name) else {
        let message = format!(
            "Unknown axis {}. The axes are {}.",
            quote(&axis.name),
            list(
                all()
                    .map(|(setting, _)| setting.name.into())
                    .chain(by_server().map(|setting| format!("{}.SERVER", setting.name))),
                60
            )
        );
        return Err(Error::new(Code::UnknownOption, message).about(&format!("axes.{}", axis.name)));
    };
    let mut axis = axis.clone();
    let is_large = axis.values.iter().all(|&value| value >= 1.0);
    if axis.is_range && (setting.kind == Kind::Integer || (setting.kind == Kind::Size && is_large)) {
        axis.values.iter_mut().for_each(|value| *value = value.round());
        axis.values.dedup();
    }
    axis.values.iter().try_for_each(|&value| setting.check_number(value))?;
    Ok(Dimension { axis, setting, of_workload })
}

/// Does runs, and keeps the latest synthetic data, which the next run usually needs too.
pub struct Runner {
    data: Data,
    made: Option<Made>,
}

struct Made {
    workload: Value,
    data: Data,
    memo: Memo,
}

impl Runner {
    pub fn new(data: Data) -> Self {
        Self { data, made: None }
    }

    pub fn run(&mut self, grid: &Grid, run: usize) -> Result<Vec<f64>> {
        let Run { row, is_yardstick } = grid.runs[run];
        let workload = Value::Map(grid.members(row, true));
        let made = match self.made.take().filter(|made| made.workload == workload) {
            Some(made) => made,
            None => Made { data: (grid.maker.make)(&self.data, &workload)?, workload, memo: Memo::default() },
        };
        let Made { data, memo, .. } = self.made.insert(made);
        (grid.lab.run)(data, &grid.options(row, is_yardstick)?, memo)
    }
}
