//! The eviction lab.

use super::convert::{self, Progress, receive, send};
use super::source::ByteSource;
use super::trace::TraceHandle;
use crate::eviction::fewest::{self, Yardstick};
use crate::eviction::graph::{self, Graph, GraphSummary};
use crate::eviction::social::{self, Study};
use crate::eviction::view::{Comparison, Game, Outlook, Trial};
use crate::eviction::{self, FewestMisses, Software, Tally};
use crate::input::Preview;
use crate::plot::{Report, Step};
use crate::settings::{Choice, Settings, Value};
use crate::trace::Summary;
use crate::{Error, Result};
use std::rc::Rc;
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = catalogOfEviction, unchecked_return_type = "[string, Setting[]][]")]
pub fn catalog() -> std::result::Result<JsValue, JsError> {
    super::catalog::send(&[
        ("readGraph", graph::ReadOptions::declared()),
        ("graph", graph::synthetic::Options::declared()),
        ("closeness", graph::Reach::declared()),
        ("social", social::Workload::declared()),
        ("eviction", eviction::Options::declared()),
        ("goal", eviction::Goal::declared()),
    ])
}

/// Each server's settings, under its name.
#[wasm_bindgen(js_name = catalogOfSoftware, unchecked_return_type = "[string, Setting[]][]")]
pub fn software_catalog() -> std::result::Result<JsValue, JsError> {
    let all: Vec<_> =
        Software::ALL.iter().map(|software| (software.about().name, software.settings())).collect();
    super::catalog::send(&all.iter().map(|(name, settings)| (*name, &settings[..])).collect::<Vec<_>>())
}

#[wasm_bindgen]
pub struct GraphHandle(#[wasm_bindgen(skip)] pub Rc<Graph>);

#[wasm_bindgen]
impl GraphHandle {
    pub fn read(source: &ByteSource, options: &JsValue) -> Result<Self> {
        Ok(Self(graph::read(source.reader()?, &convert::options(options)?)?.into()))
    }

    pub fn preview(source: &ByteSource, options: &JsValue) -> Result<Ts<Preview>> {
        send(&graph::preview(source.reader()?, &convert::options(options)?)?)
    }

    pub fn generate(options: &JsValue) -> Result<Self> {
        Ok(Self(graph::synthetic::generate(&convert::options(options)?)?.into()))
    }

    /// Another handle to the same graph, for an optional argument, which the call uses up.
    pub fn share(&self) -> Self {
        Self(self.0.clone())
    }

    pub fn summary(&self) -> Result<Ts<GraphSummary>> {
        send(&self.0.summary())
    }

    /// The default owner and then the first `most` names, for menus.
    pub fn names(&self, most: usize) -> Vec<String> {
        let owner = self.0.owner(None).ok().map(|owner| self.0.names().name(owner.0));
        owner
            .into_iter()
            .chain(self.0.names().iter().filter(|&name| Some(name) != owner).take(most))
            .map(String::from)
            .collect()
    }

    pub fn closeness(&self, from: &JsValue, to: &JsValue, options: &JsValue) -> Result<f64> {
        self.0.closeness(
            &convert::field::<String>(from, "from")?,
            &convert::field::<String>(to, "to")?,
            &convert::options(options)?,
        )
    }

    #[wasm_bindgen(js_name = socialTrace)]
    pub fn social_trace(&self, options: &JsValue) -> Result<TraceHandle> {
        let Study { workload, cache } = convert::options(options)?;
        Ok(TraceHandle(
            social::generate(&self.0, self.0.owner(cache.owner.as_deref())?, &workload, &cache)?.into(),
        ))
    }

    #[wasm_bindgen(js_name = evictSocial)]
    pub fn evict_social(&self, options: &JsValue) -> Result<Ts<Tally>> {
        send(&social::evict_many(&self.0, &convert::options(options)?)?)
    }
}

#[wasm_bindgen(js_name = evictTrace)]
pub fn evict(trace: &TraceHandle, graph: Option<GraphHandle>, options: &JsValue) -> Result<Ts<Tally>> {
    send(&eviction::evict(&trace.0, graph.as_ref().map(|graph| &*graph.0), &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = missRatios)]
pub fn curve(
    trace: &TraceHandle,
    graph: Option<GraphHandle>,
    capacities: &JsValue,
    options: &JsValue,
) -> Result<Vec<f64>> {
    let Value::List(capacities) = convert::value(capacities, "capacities")? else {
        return Err(Error::option("capacities", "must be a list"));
    };
    eviction::curve::miss_ratios(
        &trace.0,
        graph.as_ref().map(|graph| &*graph.0),
        &capacities,
        &convert::options(options)?,
    )
}

#[wasm_bindgen(js_name = boundMisses)]
pub fn fewest_misses(trace: &TraceHandle, options: &JsValue) -> Result<Ts<FewestMisses>> {
    send(&eviction::fewest_misses(&trace.0, &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = missesToBeat)]
pub fn yardstick(trace: &TraceHandle, options: &JsValue) -> Result<Ts<Yardstick>> {
    send(&fewest::yardstick(&trace.0, &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = measureTrial)]
pub fn measure(
    trace: &TraceHandle,
    graph: Option<GraphHandle>,
    options: &JsValue,
    trial: Ts<Trial>,
) -> Result<Ts<Trial>> {
    send(&receive(&trial)?.measure(
        &trace.0,
        graph.as_ref().map(|graph| &*graph.0),
        &convert::options(options)?,
    )?)
}

#[wasm_bindgen]
pub struct EvictionComparison(Comparison);

#[wasm_bindgen]
impl EvictionComparison {
    #[wasm_bindgen(js_name = ofTrace)]
    pub fn of_trace(
        trace: &TraceHandle,
        graph: Option<GraphHandle>,
        options: &JsValue,
        policies: &JsValue,
        progress: &Progress,
    ) -> Result<Self> {
        let (options, policies) =
            (convert::options(options)?, convert::field::<Vec<_>>(policies, "policies")?);
        Comparison::of_trace(
            trace.0.clone(),
            graph.map(|graph| graph.0),
            options,
            &policies,
            &progress.listener(),
        )
        .map(Self)
    }

    #[wasm_bindgen(js_name = ofOwners)]
    pub fn of_owners(
        graph: &GraphHandle,
        options: &JsValue,
        policies: &JsValue,
        progress: &Progress,
    ) -> Result<Self> {
        let (Study { workload, cache }, policies) =
            (convert::options(options)?, convert::field::<Vec<_>>(policies, "policies")?);
        Comparison::of_owners(graph.0.clone(), &workload, cache, &policies, &progress.listener()).map(Self)
    }

    pub fn summary(&self) -> Result<Ts<Summary>> {
        send(&self.0.trace().summary())
    }

    pub fn report(&self) -> Result<Ts<Report>> {
        send(&self.0.report()?)
    }

    pub fn costliest(&self) -> Result<Ts<Report>> {
        send(&self.0.costliest()?)
    }

    pub fn step(&self, row: Option<usize>) -> Result<Ts<Step>> {
        send(&row.map_or_else(|| self.0.opening(), |row| self.0.step(row))?)
    }

    pub fn anomaly(&self, row: Option<usize>) -> Result<Ts<Step>> {
        send(&self.0.anomaly(row)?)
    }

    pub fn capacity(&self) -> f64 {
        self.0.capacity()
    }

    #[wasm_bindgen(js_name = isShort)]
    pub fn is_short(&self) -> bool {
        self.0.is_short()
    }

    pub fn play(&self, victims: &JsValue, is_alone: bool) -> Result<Ts<Game>> {
        send(&self.0.play(&convert::field::<Vec<String>>(victims, "victims")?, is_alone)?)
    }

    pub fn outlook(&self, known: Vec<Ts<Trial>>, goal: &JsValue) -> Result<Ts<Outlook>> {
        let known: Vec<Trial> = known.iter().map(receive).collect::<Result<_>>()?;
        send(&self.0.outlook(&known, &convert::options(goal)?))
    }

    #[wasm_bindgen(js_name = curvesAlone)]
    pub fn curves_alone(&self, known: Vec<Ts<Trial>>, marks_capacity: bool) -> Result<Ts<Outlook>> {
        let known: Vec<Trial> = known.iter().map(receive).collect::<Result<_>>()?;
        send(&self.0.curves_alone(&known, marks_capacity))
    }
}
