//! The figure of a GPS trace's zones.

use super::Trace;
use super::zones::zone_name;
use crate::plot::Panel;
use crate::plot::drawings::heat_map::HeatMap;
use crate::support::words::count;

impl Trace {
    /// For a GPS trace, the rows in each zone.
    pub(crate) fn zone_map(&self) -> Option<Panel> {
        let zones = self.provenance.zones.as_ref()?;
        let mut rows_on = vec![0.0; self.server_names.len()];
        self.servers().iter().for_each(|server| rows_on[server.index()] += 1.0);
        let rows_in = |zone: usize| {
            let server = self.server_names.find(&zone_name(zone / zones.columns, zone % zones.columns));
            Some(server.map_or(0.0, |server| rows_on[server as usize]))
        };
        let map = HeatMap {
            measure: "rows".into(),
            columns: (1..=zones.columns).map(|column| format!("c{column}")).collect(),
            rows: (1..=zones.rows).map(|row| format!("r{row}")).collect(),
            cells: (0..zones.rows * zones.columns).map(rows_in).collect(),
            range: (0.0, rows_on.iter().copied().fold(0.0, f64::max)),
            ..HeatMap::default()
        };
        let ((south, north), (west, east)) = (zones.latitudes, zones.longitudes);
        let used = count(self.server_names.len(), "zone");
        let caption = format!(
            "North is up. Latitude {south:.3} to {north:.3}, longitude {west:.3} to {east:.3}. The servers are the {used} in use."
        );
        Some(Panel::new("zones", "The zones", caption, map))
    }
}
