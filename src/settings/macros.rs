//! The macros that keep a setting's declaration in one place.

/// Declares a struct of options with its defaults and its [`Settings`](super::Settings).
/// A field's doc comment is also its help on the page and in the TypeScript types.
/// A last line `..field: Type,` takes in the options of another such struct, under their own names.
macro_rules! settings {
    (
        $(#[$outer:meta])*
        pub struct $name:ident {
            $($(#[doc = $help:literal])+ $field:ident: $type:ty = $default:expr => $setting:expr,)*
            $(..$base:ident: $base_type:ty,)*
        }
    ) => {
        $(#[$outer])*
        #[derive(Debug, Clone, PartialEq)]
        pub struct $name {
            $($(#[doc = $help])+ pub $field: $type,)*
            $(pub $base: $base_type,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* $($base: Default::default(),)* }
            }
        }

        impl $crate::settings::Settings for $name {
            fn declared() -> &'static [$crate::settings::Setting] {
                static ALL: std::sync::OnceLock<Vec<$crate::settings::Setting>> = std::sync::OnceLock::new();
                ALL.get_or_init(|| {
                    let own: &[$crate::settings::Setting] = &[$($setting.of::<$type>(&$default, concat!($($help),+)),)*];
                    [own, $(<$base_type as $crate::settings::Settings>::declared(),)*].concat()
                })
            }

            fn slots(&mut self) -> Vec<&mut dyn $crate::settings::Slot> {
                let own: Vec<&mut dyn $crate::settings::Slot> = vec![$(&mut self.$field,)*];
                own.into_iter()$(.chain($crate::settings::Settings::slots(&mut self.$base)))*.collect()
            }
        }
    };
}

/// Declares an enum that is a [`Choice`](super::Choice). A variant's doc comment is its help.
macro_rules! choices {
    (
        $(#[$outer:meta])*
        $visibility:vis enum $name:ident {
            $($(#[doc = $help:literal])* $variant:ident = ($id:literal, $label:literal),)+
        }
    ) => {
        $(#[$outer])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        $visibility enum $name {
            $($(#[doc = $help])* $variant,)+
        }

        impl $crate::settings::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant,)+];

            fn about(self) -> $crate::settings::About {
                let (name, label, help) = match self {
                    $(Self::$variant => ($id, $label, concat!($($help),*)),)+
                };
                $crate::settings::About { name, label, help: help.trim() }
            }
        }
    };
}

/// Makes a struct with an `about` field a [`Choice`](super::Choice) among some constants. Their names tell them apart.
macro_rules! registry {
    ($name:ident: [$($constant:expr),+ $(,)?] $(, or $own:expr, if $is_offered:expr)?) => {
        impl $crate::settings::Choice for $name {
            const ALL: &'static [Self] = &[$($constant),+];
            $(
                const OWN: Option<Self> = Some($own);

                fn offers_own() -> bool {
                    $is_offered
                }
            )?

            fn about(self) -> $crate::settings::About {
                self.about
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.about.name == other.about.name
            }
        }
    };
}

pub(crate) use {choices, registry, settings};
