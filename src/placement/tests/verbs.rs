//! Each verb once, on an input that is small enough to work out by hand.

use crate::Result;
use crate::placement::{self, assignment};
use crate::settings::Choice;
use crate::workload::zipf;

#[test]
fn places_blocks() -> Result<()> {
    use placement::read::{blocks, servers};
    use placement::synthetic::{self, BlockOptions, EdgeOptions};

    let table = "id,size,accesses,first,last\nfilm,1,30,0,9\nsong,1,2,0,1\n";
    let edges = "id,capacity,bandwidth,distance\noslo,1,10,5\n";
    assert_eq!(blocks::preview(table.as_bytes(), &blocks::ReadOptions::default())?.rows.len(), 2);
    assert_eq!(servers::preview(edges.as_bytes(), &servers::ReadOptions::default())?.rows.len(), 1);
    let blocks: Vec<placement::Block> = blocks::read(table.as_bytes(), &Default::default())?.0;
    let servers: Vec<placement::Server> = servers::read(edges.as_bytes(), &Default::default())?.0;

    let options =
        placement::Options { algorithm: placement::Algorithm::named("exact").unwrap(), ..Default::default() };
    let problem = placement::Problem::new(blocks, Some(servers), &EdgeOptions::default())?;
    let placement::Placed { optimal, copies, .. } = placement::place(&problem, &options)?;
    let placement::PlacedCopy { block, server, .. } = &copies[0];
    assert_eq!((optimal, copies.len(), block.as_str(), server.as_str()), (true, 1, "film", "oslo"));
    assert_eq!(synthetic::blocks(&BlockOptions { blocks: 7, ..Default::default() })?.len(), 7);

    let trace = zipf::generate(&zipf::Options { requests: 400, servers: 2, ..Default::default() })?;
    assert_eq!(placement::Problem::from_trace(&trace, None, &options)?.servers.len(), 2);
    let placement::Simulated { rounds, service_rate, .. } =
        placement::simulate(&trace, None, &options, &|_| ())?;
    assert!(rounds.len() == 2 && service_rate > 0.0);
    Ok(())
}

#[test]
fn solves_an_assignment_problem() -> Result<()> {
    let file = "1\n2 2\n5 1\n2 7\n1 1\n1 1\n1 1\n";
    let problems: Vec<assignment::AssignmentProblem> =
        placement::read::assignments::read(file.as_bytes(), &Default::default())?;
    let options = assignment::Options {
        search: assignment::SearchOptions { seed: 2, ..Default::default() },
        ..Default::default()
    };
    let assignment::Assigned { profit, server_of, .. } = assignment::solve(&problems[0], &options)?;
    assert_eq!((profit, server_of), (12.0, vec![0, 1]));
    Ok(())
}
