//! The utility model, the paper's algorithm and the simulation, on cases worked out by hand.

use crate::placement::read::{blocks, servers};
use crate::placement::{Algorithm, Options, Problem, place, simulate};
use crate::settings::Choice;
use crate::testing::{assert_close, options, read};
use crate::trace::Builder;
use crate::workload::zipf;
use serde_json::json;

fn problem(blocks: &str, servers: &str) -> Problem {
    let blocks = blocks::read(blocks.as_bytes(), &Default::default()).unwrap().0;
    Problem {
        blocks,
        servers: servers::read(servers.as_bytes(), &Default::default()).unwrap().0,
        now: Some(20.0),
        ..Problem::default()
    }
}

#[test]
fn every_term_follows_its_formula() {
    let problem = problem(
        "id,size,accesses,first,last,cached,expire,hitRate\nb,4,10,0,15,10,50,0.5\n",
        "id,capacity,bandwidth,distance,load,replaced,userDistance,residents,used\ne,10,2,3,0.25,5,2,3,9\n",
    );
    let placed =
        place(&problem, &options(json!({ "algorithm": "gpa", "valueWeight": 600, "bitPrice": 3 }))).unwrap();
    // Frequency 10/20, recency 1/5, interval 15/10, validity 30/40, replacement rate 5/10.
    assert_close(placed.copies[0].value, 600.0 * (0.5 * 0.2 / 1.5) * 0.75 / 0.5);
    assert_close(placed.copies[0].acquisition, 4.0 / 2.0 * 3.0);
    assert_close(
        placed.copies[0].placement,
        0.4 * 4.0 * 0.5 * 1.0 * 2.0 * 3.0 + 0.3 * 4.0 * 0.25 + 0.3 * 4.0 / 2.0,
    );
    // One unit is free, so one resident of size 3 goes.
    assert_close(placed.replacement, 3.0 / 2.0 * 3.0);
}

#[test]
fn cposcu_starts_by_replacement_rate_and_then_swaps() {
    let blocks = "id,accesses,first,last\nhot,90,0,19\ncold,2,0,5\n";
    let servers = |distances: [u32; 2]| {
        format!(
            "id,capacity,bandwidth,distance,replaced\nsteady,2,1,{},1\nrestless,2,1,{},8\n",
            distances[0], distances[1]
        )
    };
    let hot_server = |servers: &str, algorithm| {
        let placed = place(&problem(blocks, servers), &options(json!({ "algorithm": algorithm }))).unwrap();
        placed.copies.into_iter().find(|copy| copy.block == "hot").unwrap().server
    };
    // The start sends the best block to the highest replacement rate, where it is worth least. A swap mends that.
    assert_eq!(hot_server(&servers([1, 5]), "cposcu"), "steady");
    assert_eq!(hot_server(&servers([5, 1]), "nvcp"), "restless");
}

#[test]
fn a_simulation_worked_out_by_hand() {
    let trace = read("time,server,item\n1,a,x\n2,a,x\n3,a,x\n4,b,x\n5,a,y\n6,a,y\n7,a,x\n8,a,y\n");
    let servers =
        servers::read("id,capacity,bandwidth,distance\na,1,1,10\nb,0,1,10\n".as_bytes(), &Default::default())
            .unwrap()
            .0;
    let result =
        simulate(&trace, Some(servers), &options(json!({ "algorithm": "gpa", "roundLength": 2 })), &|_| ())
            .unwrap();
    assert_eq!((result.rounds, result.service_rate), (vec![0.0, 1.0, 0.0, 0.5], 3.0 / 8.0));
    assert_eq!((result.evictions, result.replacements), (1, 0.5));
    // Five from the cloud, one from a peer, and one unit each to the user.
    assert_close(result.response_time, (5.0 * 10.0 + 2.0 + 8.0) / 8.0);
}

#[test]
fn a_simulation_places_from_past_requests_only() {
    let whole = zipf::generate(&options(json!({ "requests": 900, "servers": 3 }))).unwrap();
    let mut builder = Builder::default();
    whole.rows().take(500).for_each(|row| {
        builder.add(row.time, whole.server_names().name(row.server.0), whole.item_names().name(row.item.0))
    });
    let early = builder.finish();
    for &algorithm in Algorithm::ALL {
        let [early, whole] = [&early, &whole].map(|trace| {
            simulate(trace, None, &Options { algorithm, round_length: 100, ..Options::default() }, &|_| ())
                .unwrap()
        });
        assert_eq!(early.rounds, whole.rounds[..5]);
        assert!(whole.service_rate > 0.1);
    }
}

#[test]
fn bad_data_names_its_field() {
    let good = problem("id,accesses,first,last\nb,1,0,1\n", "id,capacity,bandwidth,distance\ne,1,1,1\n");
    let field = |change: fn(&mut Problem), settings| {
        let mut problem = good.clone();
        change(&mut problem);
        place(&problem, &options(settings)).unwrap_err().field.unwrap()
    };
    assert_eq!(field(|problem| problem.blocks[0].size = -1.0, json!({})), "blocks[0].size");
    assert_eq!(field(|problem| problem.servers[0].bandwidth = 0.0, json!({})), "servers[0].bandwidth");
    assert_eq!(field(|problem| problem.now = Some(0.5), json!({})), "now");
    assert_eq!(field(|_| (), json!({ "weights": { "load": 0.5 } })), "weights");
    let error = servers::read("id,capacity,bandwidth,distance\ne,1,0,1\n".as_bytes(), &Default::default())
        .unwrap_err();
    assert_eq!(error.message, "Line 2: bandwidth must be above 0.");
}
