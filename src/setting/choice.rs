//! Settings that hold one of a few names. Each is an enum once it has been read, so every `match` on one is exhaustive.

use super::key::Key;
use super::values::Values;

/// An enum whose variants are the choices of one key. [`choice!`] declares one.
pub trait Choice: Copy + PartialEq + Send + Sync + 'static {
    const ALL: &'static [Self];
    /// Their names in files, in the same order.
    const NAMES: &'static [&'static str];

    fn key() -> &'static Key;

    fn name(self) -> &'static str;

    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.name() == name)
    }

    /// What this table chose, if anything.
    fn of(values: &Values) -> Option<Self> {
        Self::named(values.text(Self::key())?)
    }
}

/// Declares a [`Choice`]: `pub enum Loss for LOSS { Logistic = "logistic", … }`. The key's kind must be
/// `Kind::Choice(Loss::NAMES)`.
macro_rules! choice {
    (
        $(#[$meta:meta])*
        $visibility:vis enum $name:ident for $key:ident { $($(#[$variant_meta:meta])* $variant:ident = $text:literal),+ $(,)? }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $(#[$meta])*
        $visibility enum $name {
            $($(#[$variant_meta])* $variant),+
        }

        impl $crate::setting::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const NAMES: &'static [&'static str] = &[$($text),+];

            fn key() -> &'static $crate::setting::Key {
                &$key
            }

            fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }

        impl From<$name> for $crate::setting::Value {
            fn from(choice: $name) -> Self {
                $crate::setting::Choice::name(choice).into()
            }
        }
    };
}
pub(crate) use choice;
