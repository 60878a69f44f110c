//! How long a unit of size takes to reach a server, from the cloud or from a peer.

use super::Server;
use super::order::by_falling;

#[derive(Debug, Clone)]
pub struct Waits {
    /// By the server that waits, and by the peer that sends.
    from_cloud: Vec<f64>,
    from_peer: Vec<f64>,
    /// The servers by each of these, the longest first.
    by_cloud: Vec<usize>,
    by_peer: Vec<usize>,
}

impl Waits {
    pub fn new(servers: &[Server], peer_distance: f64) -> Self {
        let from_cloud: Vec<f64> = servers.iter().map(|server| server.distance / server.bandwidth).collect();
        let from_peer: Vec<f64> = servers.iter().map(|server| peer_distance / server.bandwidth).collect();
        Self { by_cloud: by_falling(&from_cloud), by_peer: by_falling(&from_peer), from_cloud, from_peer }
    }

    /// The wait at a server for a block that `holders` have.
    pub fn at(&self, server: usize, holders: &[usize]) -> f64 {
        let from = |&holder: &usize| if holder == server { 0.0 } else { self.from_peer[holder] };
        holders.iter().map(from).fold(self.from_cloud[server], f64::min)
    }

    /// The time that a unit of size takes over the quickest link of all.
    pub fn quickest(&self) -> f64 {
        self.from_peer.iter().chain(&self.from_cloud).copied().fold(f64::INFINITY, f64::min)
    }

    /// For each server, the waiting that one more copy there saves on all servers together, in O(m).
    ///
    /// A peer helps just those who wait longer than it takes to send. From the slowest peer to the quickest, they only grow in number.
    pub fn savings(&self, rates: &[f64], holders: &[usize]) -> Vec<f64> {
        let nearest = holders.iter().map(|&holder| self.from_peer[holder]).fold(f64::INFINITY, f64::min);
        let wait = |server: usize| self.from_cloud[server].min(nearest);
        let mut rates = rates.to_vec();
        holders.iter().for_each(|&holder| rates[holder] = 0.0);
        let (mut savings, mut waiting) = (vec![0.0; rates.len()], self.by_cloud.iter().peekable());
        let (mut helped, mut waited) = (0.0, 0.0);
        for &server in &self.by_peer {
            let sending = self.from_peer[server];
            while let Some(&other) = waiting.next_if(|&&other| wait(other) > sending) {
                (helped, waited) = (helped + rates[other], waited + rates[other] * wait(other));
            }
            savings[server] = waited - helped * sending + rates[server] * wait(server).min(sending);
        }
        savings
    }
}
