//! The bytes that each kind of Redis takes for a key with a string value, on 64 bits with jemalloc.
//!
//! The figures were measured with `MEMORY USAGE` and `INFO memory`. In Redis 7.0, a name of 6 bytes with a value of 500
//! takes 568: 32 for its entry in the table, 8 for the name, 16 for the value's object and 512 for its text.

#[derive(Clone, Copy, PartialEq)]
pub enum Memory {
    Redis7,
    Redis8,
    Valkey9,
}

/// A value of this size or more is read into a buffer of its own.
const BIG_ARGUMENT: f64 = 32_768.0;

impl Memory {
    /// With one client.
    pub fn empty_server(self) -> f64 {
        match self {
            Self::Redis7 => 974_000.0,
            Self::Redis8 => 810_000.0,
            Self::Valkey9 => 1_003_000.0,
        }
    }

    /// What the allocator gives when it is asked for so many bytes. It has four sizes to each doubling.
    fn allocated(self, asked: f64) -> f64 {
        let (asked, least_step) = (asked.ceil() as u64, if self == Self::Redis7 { 16 } else { 8 });
        let step = if asked <= 8 { 8 } else { least_step.max(1 << ((asked - 1).ilog2() - 2)) };
        asked.div_ceil(step) as f64 * step as f64
    }

    /// A string's bytes with its header and its closing 0.
    fn string(length: f64) -> f64 {
        let header =
            [(32.0, 1.0), (256.0, 3.0), (65_536.0, 5.0)].into_iter().find(|&(below, _)| length < below);
        length + 1.0 + header.map_or(9.0, |(_, header)| header)
    }

    /// A key's name and value, and its part of the tables apart from their slots.
    pub fn of_key(self, name_length: usize, size: f64, has_ttl: bool) -> f64 {
        let (name, value, ttls) = (Self::string(name_length as f64), Self::string(size), f64::from(has_ttl));
        // The newer ones keep the name and the deadline in the value's object, and a short value too.
        let (object, short_value) = (17.0 + 8.0 * ttls + name, size + 4.0);
        let apart = self.allocated(object) + self.allocated(value);
        let (own, in_each_table) = match self {
            Self::Redis7 if size <= 44.0 => (self.allocated(name) + self.allocated(16.0 + short_value), 32.0),
            Self::Redis7 => (self.allocated(name) + 16.0 + self.allocated(value), 32.0),
            Self::Redis8 if object + short_value <= 64.0 => (self.allocated(object + short_value), 5.0),
            Self::Redis8 => (apart, 5.0),
            Self::Valkey9 if object - 8.0 + short_value <= 128.0 => {
                (self.allocated(object - 8.0 + short_value), 16.0)
            }
            Self::Valkey9 => (apart, 16.0),
        };
        own + in_each_table * (1.0 + ttls)
    }

    /// A slot of a table. Valkey's tables take about the same for each key at any size, which is counted with the key.
    pub fn of_slot(self) -> f64 {
        if self == Self::Valkey9 { 0.0 } else { 8.0 }
    }

    /// What a SET needs for a moment, besides its key.
    pub fn of_buffer(self, size: f64) -> f64 {
        if size >= BIG_ARGUMENT { self.allocated(Self::string(size)) } else { 0.0 }
    }

    /// Enough for some names' lengths and sizes: each with a TTL and two slots in both tables, and one more on its way in.
    pub fn room_for(self, items: impl Iterator<Item = (usize, f64)>) -> f64 {
        let (mut all, mut incoming) = (8.0 * self.of_slot(), 0.0_f64);
        for (name_length, size) in items {
            let key = self.of_key(name_length, size, true);
            all += key + 4.0 * self.of_slot();
            incoming = incoming.max(key + self.of_buffer(size));
        }
        all + incoming
    }
}
