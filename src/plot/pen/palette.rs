//! The colours of series. The first six are after Okabe and Ito's palette for colour-blind readers.

macro_rules! palette {
    ($($name:ident: $light:literal, $dark:literal;)+) => {
        /// A series' colour by name. As a number, it is what [`Ink::Series`](crate::plot::Ink::Series) takes.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[allow(dead_code, reason = "some are free for new algorithms")]
        pub enum Colour {
            $($name,)+
        }

        pub const SERIES: &[[u32; 2]] = &[$([$light, $dark],)+];
    };
}

// For the light theme, then for the dark one. A new colour goes last.
palette! {
    Blue: 0x0072b2, 0x56b4e9;
    Vermilion: 0xd55e00, 0xf5923e;
    Green: 0x009e73, 0x2fc79b;
    Pink: 0xb8579a, 0xe39bc7;
    Gold: 0xb88600, 0xf0d542;
    Sky: 0x3f9fd6, 0x6f8cf0;
    Violet: 0x6b4fbb, 0xb7a2f5;
    Brown: 0x7a5230, 0xc9a27c;
    Grey: 0x5d6673, 0xa5aebb;
    Olive: 0x7d7f00, 0xc2c94f;
    Red: 0xb3261e, 0xff8a80;
    Teal: 0x00777f, 0x4fd0d8;
    Purple: 0x8a2f8f, 0xd77ee0;
    Leaf: 0x3d7a1f, 0x8fd16a;
    Navy: 0x27348b, 0x9fb0ff;
    Rust: 0xa3471a, 0xe8b08a;
    Crimson: 0xc2185b, 0xff7fb0;
    Forest: 0x1b5e3c, 0x9be3bd;
    Orange: 0xe07b00, 0xffc078;
    Plum: 0x5e2750, 0xcfa3c4;
    Steel: 0x46708f, 0x9dc1dc;
    Coral: 0xd9605a, 0xffb4ad;
    Lime: 0x6b9b00, 0xc6f06b;
    Sand: 0x998159, 0xe3d2ae;
}
