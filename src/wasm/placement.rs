//! The placement lab.

use super::convert::{self, Progress, send};
use super::source::ByteSource;
use super::trace::TraceHandle;
use crate::Result;
use crate::input::Preview;
use crate::placement::assignment::{self, Assigned, AssignmentProblem, Search};
use crate::placement::read;
use crate::placement::view::{AssignmentView, Comparison, simulation_report};
use crate::placement::{self, Block, Options, Placed, Problem, Server, Simulated};
use crate::plot::{Report, Step};
use crate::settings::Settings;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct BlockTable {
    blocks: Vec<Block>,
    warnings: Vec<String>,
}

#[derive(Serialize, Tsify)]
pub struct ServerTable {
    servers: Vec<Server>,
    warnings: Vec<String>,
}

#[wasm_bindgen(js_name = catalogOfPlacement, unchecked_return_type = "[string, Setting[]][]")]
pub fn catalog() -> std::result::Result<JsValue, JsError> {
    super::catalog::send(&[
        ("readBlocks", read::blocks::ReadOptions::declared()),
        ("readServers", read::servers::ReadOptions::declared()),
        ("blocks", placement::synthetic::BlockOptions::declared()),
        ("placement", Options::declared()),
        ("assign", assignment::Options::declared()),
    ])
}

#[wasm_bindgen(js_name = readBlockTable)]
pub fn read_blocks(source: &ByteSource, options: &JsValue) -> Result<Ts<BlockTable>> {
    let (blocks, warnings) = read::blocks::read(source.reader()?, &convert::options(options)?)?;
    send(&BlockTable { blocks, warnings })
}

#[wasm_bindgen(js_name = previewBlocks)]
pub fn preview_blocks(source: &ByteSource, options: &JsValue) -> Result<Ts<Preview>> {
    send(&read::blocks::preview(source.reader()?, &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = generateBlockTable)]
pub fn generate_blocks(options: &JsValue) -> Result<Ts<BlockTable>> {
    send(&BlockTable {
        blocks: placement::synthetic::blocks(&convert::options(options)?)?,
        warnings: Vec::new(),
    })
}

#[wasm_bindgen(js_name = readServerTable)]
pub fn read_servers(source: &ByteSource, options: &JsValue) -> Result<Ts<ServerTable>> {
    let (servers, warnings) = read::servers::read(source.reader()?, &convert::options(options)?)?;
    send(&ServerTable { servers, warnings })
}

#[wasm_bindgen(js_name = previewServers)]
pub fn preview_servers(source: &ByteSource, options: &JsValue) -> Result<Ts<Preview>> {
    send(&read::servers::preview(source.reader()?, &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = readAssignmentFile)]
pub fn read_assignments(source: &ByteSource, options: &JsValue) -> Result<Vec<Ts<AssignmentProblem>>> {
    read::assignments::read(source.reader()?, &convert::options(options)?)?.iter().map(send).collect()
}

fn assignment_problem(problem: &JsValue) -> Result<AssignmentProblem> {
    AssignmentProblem::from_value(&convert::value(problem, "problem")?)
}

#[wasm_bindgen(js_name = solveAssignment)]
pub fn assign(problem: &JsValue, options: &JsValue) -> Result<Ts<Assigned>> {
    send(&assignment::solve(&assignment_problem(problem)?, &convert::options(options)?)?)
}

pub fn servers(problem: &JsValue) -> Result<Option<Vec<Server>>> {
    convert::optional_list(problem, "servers", Server::from_value)
}

/// `problem` has `blocks` and `now` unless there is a trace, and may have `servers`.
pub fn problem(trace: Option<&TraceHandle>, problem: &JsValue, options: &Options) -> Result<Problem> {
    if let Some(trace) = trace {
        return Problem::from_trace(&trace.0, servers(problem)?, options);
    }
    let blocks = convert::list(&convert::member(problem, "blocks"), "blocks", Block::from_value)?;
    let now = convert::field(&convert::member(problem, "now"), "now")?;
    Ok(Problem { now, ..Problem::new(blocks, servers(problem)?, &options.edge)? })
}

#[wasm_bindgen(js_name = solvePlacement)]
pub fn place(trace: Option<TraceHandle>, tables: &JsValue, options: &JsValue) -> Result<Ts<Placed>> {
    let options = convert::options(options)?;
    send(&placement::place(&problem(trace.as_ref(), tables, &options)?, &options)?)
}

#[wasm_bindgen(js_name = simulateRounds)]
pub fn simulate(trace: &TraceHandle, tables: &JsValue, options: &JsValue) -> Result<Ts<Simulated>> {
    send(&placement::simulate(&trace.0, servers(tables)?, &convert::options(options)?, &|_| ())?)
}

#[wasm_bindgen(js_name = reportRounds)]
pub fn report_rounds(
    trace: &TraceHandle,
    tables: &JsValue,
    options: &JsValue,
    algorithms: &JsValue,
    progress: &Progress,
) -> Result<Ts<Report>> {
    let algorithms: Vec<_> = convert::field(algorithms, "algorithms")?;
    send(&simulation_report(
        &trace.0,
        servers(tables)?,
        &convert::options(options)?,
        &algorithms,
        &progress.listener(),
    )?)
}

enum View {
    Model(Box<Comparison>),
    Assignment(Box<AssignmentView>),
}

#[wasm_bindgen]
pub struct PlacementView(View);

#[wasm_bindgen]
impl PlacementView {
    pub fn compare(
        trace: Option<TraceHandle>,
        tables: &JsValue,
        options: &JsValue,
        algorithms: &JsValue,
    ) -> Result<Self> {
        let (options, algorithms) =
            (convert::options(options)?, convert::field::<Vec<_>>(algorithms, "algorithms")?);
        Ok(Self(View::Model(
            Comparison::new(problem(trace.as_ref(), tables, &options)?, &options, &algorithms)?.into(),
        )))
    }

    pub fn assign(problem: &JsValue, options: &JsValue) -> Result<Self> {
        let view = AssignmentView::new(assignment_problem(problem)?, convert::options(options)?)?;
        Ok(Self(View::Assignment(view.into())))
    }

    /// Lets the search go on. Returns the share of its budget that is spent, which is 1 when it is done.
    pub fn advance(&mut self, iterations: u32) -> f64 {
        let search: Option<&mut Search> = match &mut self.0 {
            View::Model(comparison) => comparison.search(),
            View::Assignment(view) => Some(&mut view.search),
        };
        search.map_or(1.0, |search| {
            search.advance(iterations);
            if search.is_done() { 1.0 } else { f64::from(search.iteration) / f64::from(search.budget) }
        })
    }

    pub fn step(&self, step: usize) -> Result<Ts<Step>> {
        send(&match &self.0 {
            View::Model(comparison) => comparison.step(step),
            View::Assignment(view) => view.step(step)?,
        })
    }

    pub fn report(&self) -> Result<Ts<Report>> {
        send(&match &self.0 {
            View::Model(comparison) => comparison.report(),
            View::Assignment(view) => view.report()?,
        })
    }
}
