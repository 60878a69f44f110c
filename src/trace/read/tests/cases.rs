//! Files in the layouts that users bring. `expected.json` has their right values.

use crate::advice::advise;
use crate::eviction::{self, graph};
use crate::settings::Settings;
use crate::testing::options;
use crate::trace::{self, ReadOptions};
use crate::{Code, Error, Result, preload};
use serde_json::{Value, json};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");

/// Each file's name, bytes and entry.
pub fn cases() -> Vec<(String, Vec<u8>, Value)> {
    let of_folder = |folder: &'static str| {
        let read = move |name: &str| std::fs::read(format!("{FOLDER}/{folder}/{name}")).unwrap();
        let Value::Object(expected) = serde_json::from_slice(&read("expected.json")).unwrap() else {
            panic!()
        };
        expected.into_iter().map(move |(name, case)| (name.clone(), read(&name), case))
    };
    ["files", "exports", "logs"].into_iter().flat_map(of_folder).collect()
}

/// What a file gives for the members of `right`.
fn of_trace(
    bytes: &[u8],
    read_with: &ReadOptions,
    right: &Value,
) -> Result<(Value, Vec<crate::input::Doubt>)> {
    let trace = trace::read(bytes, read_with)?;
    let summary = trace.summary();
    let misses = |capacity: &Value, unit| {
        eviction::evict(
            &trace,
            None,
            &options(json!({ "capacity": capacity, "unit": unit, "everyRow": true, "useTtls": false })),
        )
        .map(|tally| tally.misses)
        .ok()
    };
    let advice = ["ceiling", "loggedHitRatio"]
        .iter()
        .any(|name| right.get(name).is_some())
        .then(|| advise(&trace, &Default::default()));
    let advice = advice.transpose()?;
    let with_ttls = options(json!({ "capacity": right["capacity"], "unit": "items", "everyRow": true }));
    let found = json!({
        "hasSizes": summary.has_sizes, "hasTtls": summary.has_ttls,
        "itemBytes": trace.item_sizes().map(|sizes| sizes.iter().sum::<f64>()),
        "missesWithTtls": eviction::evict(&trace, None, &with_ttls).map(|tally| tally.misses).ok(),
        "ceiling": advice.as_ref().map(|advice| advice.ceiling),
        "loggedHitRatio": advice.as_ref().map(|advice| advice.logged_hit_ratio),
        "rows": summary.rows, "items": summary.items, "servers": summary.servers,
        "spanSeconds": ((summary.end - summary.start) * 1e3).round() / 1e3,
        "lruMisses": misses(&right["capacity"], "items"), "lruMissesByBytes": misses(&right["byteCapacity"], "bytes"),
        "capacity": right["capacity"], "byteCapacity": right["byteCapacity"],
    });
    Ok((found, summary.doubts))
}

fn agrees(found: &Value, right: &Value) -> bool {
    match right {
        Value::Object(members) => members.iter().all(|(name, member)| agrees(&found[name], member)),
        Value::Bool(_) => found == right,
        number => {
            found.as_f64().zip(number.as_f64()).is_some_and(|(found, right)| (found - right).abs() < 1e-9)
        }
    }
}

/// What is wrong with the reading of one file.
fn fault(bytes: &[u8], case: &Value) -> Result<Option<String>> {
    let (right, may_ask) = (&case["right"], case["mayAsk"] == true);
    let (found, doubts) = match case["reader"].as_str().unwrap() {
        "readTrace" => of_trace(bytes, &options(case["options"].clone()), right)?,
        "readGraph" => {
            let graph = graph::read(bytes, &Default::default())?;
            let (summary, closeness) = (graph.summary(), graph.closeness("2", "1", &Default::default()).ok());
            (
                json!({ "people": summary.people, "edges": summary.edges, "closeness": { "2>1": closeness } }),
                summary.doubts,
            )
        }
        _ => {
            let table = preload::read(bytes, &Default::default())?;
            // A table of values and weights has no capacity to give.
            let capacity =
                table.capacity.or(right["capacity"].as_f64().filter(|_| bytes.starts_with(b"item,")));
            let link = json!({ "bandwidth": 1, "price": 1, "availability": 1 });
            let best = preload::preload(
                &table.items,
                &options(json!({ "capacity": capacity, "cachePrice": 0, "mobile": link, "base": link })),
            )?;
            (json!({ "items": table.items.len(), "capacity": capacity, "optimum": best.saving }), vec![])
        }
    };
    // No option can read such a file rightly, so its doubt must name the cause.
    if let Some(cause) = case["doubtSays"].as_str() {
        return Ok((!doubts.iter().any(|doubt| doubt.message.contains(cause))).then(|| format!("{doubts:?}")));
    }
    let mut others = Vec::new();
    for doubt in &doubts {
        others.push(
            of_trace(bytes, &ReadOptions::from_value(&doubt.options)?, right).expect("an offer works").0,
        );
    }
    let is_right = agrees(&found, right) || others.iter().any(|other| agrees(other, right));
    Ok((!is_right || (!doubts.is_empty() && !may_ask)).then(|| format!("{found} {doubts:?}")))
}

/// Whether some answer to a question gives a file's right values: a choice of the option that it names, or one of the columns.
/// Where the question also points to `linesWith`, the case has that text.
fn can_be_answered(question: &Error, bytes: &[u8], case: &Value) -> bool {
    let asked =
        ReadOptions::declared().iter().find(|setting| Some(setting.name) == question.field.as_deref());
    let answers: Vec<Value> = match asked.map(|setting| &setting.choices[..]) {
        Some([]) => (1..=30).map(Value::from).collect(),
        choices => choices.into_iter().flatten().map(|choice| choice.name.into()).collect(),
    };
    answers.into_iter().any(|answer| {
        let mut told = options::<ReadOptions>(case["options"].clone());
        told.file.lines_with = case["linesWith"].as_str().map(String::from);
        told.set(question.field.as_deref().unwrap(), &answer.into()).is_ok()
            && of_trace(bytes, &told, &case["right"]).is_ok_and(|(found, _)| agrees(&found, &case["right"]))
    })
}

#[test]
fn every_file_gives_its_values_or_asks_a_question_that_leads_to_them() {
    let mut faults = Vec::new();
    for (name, bytes, case) in cases() {
        let may_ask =
            |error: &Error| case["mayAsk"] == true && matches!(error.code, Code::Ambiguous | Code::Columns);
        // Where a file holds no request, the question is the answer.
        let is_settled = |error: &Error| case["right"]["rows"] == 0 || can_be_answered(error, &bytes, &case);
        match fault(&bytes, &case) {
            Err(error) if may_ask(&error) && is_settled(&error) => {}
            Err(error) => faults.push(format!("{name}: {error}")),
            Ok(fault) => faults.extend(fault.map(|fault| format!("{name}: {fault}"))),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_pasted_string_gives_its_hits_and_misses() {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(format!("{FOLDER}/pasted.json")).unwrap()).unwrap();
    for case in cases {
        let trace =
            trace::read(case["text"].as_str().unwrap().as_bytes(), &options(case["readOptions"].clone()))
                .unwrap();
        let tally = eviction::evict(&trace, None, &options(case["options"].clone())).unwrap();
        assert_eq!(json!({ "hits": tally.hits, "misses": tally.misses }), case["right"], "{}", case["name"]);
        assert_eq!(trace.summary().doubts, [], "{}", case["name"]);
    }
    assert!(crate::testing::read("7, 0, 1, 5, ..., 2, 3").summary().doubts[0].message.contains("dots"));
}

/// These would take minutes if each run of dots looked back over all before it.
#[test]
fn a_long_line_of_dots_fills_in_nothing() {
    assert_eq!(crate::testing::read(&format!("1 2 3 4 5 {}", "…".repeat(300_000))).len(), 5);
    assert_eq!(crate::testing::read(&"7…".repeat(200_000)).len(), 200_000);
}
