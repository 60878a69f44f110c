//! Every public path that has been released, hidden from the docs or not. This compiles only while they all exist.
//! Lines are added here, and never removed.
#![allow(unused_imports)]

use cache_playground::advice::{
    Advice as _, Bill as _, Caution as _, CostlyItem as _, CurvePoint as _, Needed as _, Options as _,
    PolicyResult as _, advise as _,
};
use cache_playground::contents::{Contents as _, recognise as _};
use cache_playground::eviction::graph::synthetic::{Options as _, generate as _};
use cache_playground::eviction::graph::{
    Graph as _, GraphSummary as _, Person as _, Reach as _, ReadOptions as _, preview as _, read as _,
    synthetic as _,
};
use cache_playground::eviction::social::{
    Study as _, Workload as _, evict_many as _, for_owner as _, generate as _, owners as _,
};
use cache_playground::eviction::view::{Comparison as _, Game as _, Outlook as _, Trial as _};
use cache_playground::eviction::{
    CurveOptions as _, Decision as _, Event as _, FewestMisses as _, Goal as _, List as _, Options as _,
    Policy as _, Replay as _, State as _, Tally as _, Unit as _, Watch as _, evict as _, fewest_misses as _,
    graph as _, miss_ratio_curve as _, miss_ratios as _, plan_fewest_misses as _, social as _, view as _,
    watch as _,
};
use cache_playground::input::{
    Bytes as _, Column as _, DateOrder as _, Decimal as _, Doubt as _, Encoding as _, Format as _, Ids as _,
    LIST_SEPARATOR as _, MAX_BYTES as _, MAX_DEPTH as _, MAX_ID_BYTES as _, MAX_LINE as _, MAX_LINES as _,
    MAX_ROWS as _, Meaning as _, Moment as _, Notes as _, Numbers as _, Options as _, Preview as _,
    Quantity as _, Reader as _, Record as _, Role as _, Row as _, Table as _, UNKNOWN_SIZE as _,
    check_ids as _, check_length as _, fill_sizes as _, is_date as _, is_value as _, median_size as _,
    normalise as _, rough_value as _, too_many_rows as _,
};
use cache_playground::names::{Names as _, natural_key as _};
use cache_playground::placement::assignment::{
    Assigned as _, Assignment as _, AssignmentProblem as _, Best as _, Move as _, Options as _, Search as _,
    SearchOptions as _, assign as _, solve as _,
};
use cache_playground::placement::read::assignments::read as _;
use cache_playground::placement::read::blocks::{ReadOptions as _, preview as _, read as _};
use cache_playground::placement::read::servers::{ReadOptions as _, preview as _, read as _};
use cache_playground::placement::read::{
    FileKind as _, assignments as _, blocks as _, recognise as _, servers as _,
};
use cache_playground::placement::synthetic::{BlockOptions as _, EdgeOptions as _, blocks as _};
use cache_playground::placement::view::{
    AssignmentView as _, Comparison as _, simulation_panels as _, simulation_report as _,
};
use cache_playground::placement::{
    Algorithm as _, Block as _, Model as _, Options as _, Placed as _, PlacedCopy as _, Placement as _,
    Problem as _, Server as _, Simulated as _, Terms as _, assignment as _, place as _, read as _,
    simulate as _, synthetic as _, view as _,
};
use cache_playground::plot::bars::Bars as _;
use cache_playground::plot::bins::{Bin as _, Bins as _, Piece as _};
use cache_playground::plot::chart::{Axis as _, Chart as _, Look as _, Point as _, Series as _};
use cache_playground::plot::frames::{Column as _, Frames as _, Grid as _};
use cache_playground::plot::heat_map::HeatMap as _;
use cache_playground::plot::network::{Network as _, Node as _};
use cache_playground::plot::shelves::{Shelf as _, Shelves as _, Token as _};
use cache_playground::plot::timeline::{
    Activity as _, Arrow as _, Bar as _, Cargo as _, Cursor as _, Density as _, Dot as _, Marks as _,
    PriceTag as _, PriceTags as _, Timeline as _, Timer as _, Warp as _, Window as _,
};
use cache_playground::plot::tree::{Node as _, Tree as _};
use cache_playground::plot::{
    Figure as _, Handle as _, Ink as _, Layout as _, Panel as _, Probe as _, Rect as _, Report as _,
    Shape as _, Sheet as _, Step as _, Style as _, Titled as _, bars as _, bins as _, chart as _,
    frames as _, heat_map as _, network as _, shelves as _, timeline as _, tree as _,
};
use cache_playground::preload::knapsack::{Good as _, Packing as _, fractional_bound as _, solve as _};
use cache_playground::preload::steps::step as _;
use cache_playground::preload::synthetic::{Options as _, generate as _};
use cache_playground::preload::view::{report as _, sheet as _};
use cache_playground::preload::{
    Algorithm as _, Item as _, ItemTable as _, MAX_ITEMS as _, Options as _, Preload as _, ReadOptions as _,
    knapsack as _, preload as _, preview as _, read as _, steps as _, synthetic as _, view as _,
};
use cache_playground::profile::{
    Once as _, Popularity as _, Profile as _, Rate as _, Reuse as _, Sizes as _, profile as _,
};
use cache_playground::random::{Random as _, Zipf as _};
use cache_playground::schedule::fp_tree::{FpTree as _, Node as _};
use cache_playground::schedule::pair_counts::{PairCounts as _, min_count as _};
use cache_playground::schedule::similarity::{Similarity as _, choose_pairs as _};
use cache_playground::schedule::view::{Comparison as _, Diagrams as _, View as _, price_panel as _};
use cache_playground::schedule::worst_case::{Finder as _, Options as _, WorstCase as _};
use cache_playground::schedule::{
    Algorithm as _, Audit as _, BillUntil as _, Cost as _, Expiry as _, ExpiryCurve as _, Hold as _,
    Options as _, Piece as _, Plan as _, Predictor as _, Prices as _, Solution as _, Transfer as _,
    Unserved as _, audit as _, cost as _, expiry_curve as _, fp_tree as _, pair_counts as _, plan as _,
    price_curve as _, similarity as _, solve as _, suggest_prices as _, view as _, worst_case as _,
};
use cache_playground::settings::{
    About as _, Choice as _, Field as _, Kind as _, Setting as _, Settings as _, Size as _, Slider as _,
    Slot as _, Value as _, check_amount as _, flatten as _,
};
use cache_playground::sweep::{
    Axis as _, Cut as _, Data as _, Grid as _, Lab as _, MAX_ROWS as _, Measure as _, Range as _,
    Results as _, Runner as _, Shape as _, Spec as _, sweep as _,
};
use cache_playground::trace::{
    Builder as _, Deletion as _, ItemId as _, Layout as _, Operation as _, Point as _, Provenance as _,
    ReadOptions as _, Request as _, RequestId as _, Requests as _, Reshape as _, Row as _, ServerId as _,
    Summary as _, TimeUnit as _, Trace as _, Zones as _, preview as _, read as _, read_files as _,
};
use cache_playground::words::{
    brief as _, bytes as _, compared as _, count as _, date as _, duration as _, list as _, money as _,
    number as _, percent as _, plain as _, quote as _, shorten as _, spoken as _, tag as _, time_unit as _,
};
use cache_playground::workload::looping::{Options as _, generate as _};
use cache_playground::workload::pages::{Options as _, generate as _};
use cache_playground::workload::scan::{Options as _, generate as _};
use cache_playground::workload::shift::{Options as _, generate as _};
use cache_playground::workload::taxis::{Mobility as _, Options as _, generate as _};
use cache_playground::workload::zipf::{Options as _, generate as _};
use cache_playground::workload::{
    Workload as _, looping as _, pages as _, scan as _, shift as _, taxis as _, zipf as _,
};
use cache_playground::{
    Code as _, Error as _, Result as _, contents as _, eviction as _, input as _, names as _, placement as _,
    plot as _, preload as _, profile as _, random as _, schedule as _, settings as _, sweep as _, trace as _,
    words as _, workload as _,
};
