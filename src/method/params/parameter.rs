//! A parameter is declared once, beside the procedure that reads it. Knobs, `--set`, presets and
//! the reference page all follow from that declaration.

use super::domain::Domain;
use super::method::Method;
use super::need::Need;

/// What is known about a parameter, apart from its value.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// As typed after `--set`.
    pub name: &'static str,
    /// As a knob is labelled.
    pub symbol: &'static str,
    pub group: &'static str,
    pub help: &'static str,
    pub domain: Domain,
    /// The methods that read it.
    pub methods: &'static [Method],
    /// What else must hold for it to affect a run: for its whole component, and for itself.
    pub needs: [&'static [Need]; 2],
}

impl Parameter {
    pub fn is_read_by(&self, method: Method) -> bool {
        match method {
            // The lab votes on a user's populations, and does no more.
            Method::External => {
                let is_of_vote = self.group == "FixSet" && self.methods.contains(&Method::FixSet);
                is_of_vote || self.name == "space" || self.is_users()
            }
            _ => self.methods.contains(&method),
        }
    }
}

impl PartialEq for Parameter {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// The values of some parameters, each seen as one number.
pub trait Component {
    fn parameters(&self) -> &'static [Parameter] {
        &[]
    }

    /// `None` if the parameter is another component's.
    fn get(&self, _name: &str) -> Option<f64> {
        None
    }

    /// Does nothing if the parameter is another component's.
    fn put(&mut self, _name: &str, _value: f64) {}
}

/// Declares a struct of values as a [`Component`]. Each field is a parameter:
///
/// ```text
/// /// A line of help.
/// name: type = default, "knob's label", domain [, by methods] [, if [needs]];
/// ```
macro_rules! parameters {
    // A component without parameters.
    ($(#[$doc:meta])* $component:ident;) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        pub struct $component;

        impl $crate::method::params::Component for $component {}
    };
    (
        $(#[$doc:meta])*
        $component:ident in $group:literal, by $methods:expr, if $shared_needs:expr;
        $(
            #[doc = $help:literal]
            $name:ident: $type:ty = $default:expr, $symbol:literal, $domain:expr
                $(, by $own_methods:expr)? $(, if $needs:expr)?;
        )*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $component {
            $(#[doc = $help] pub $name: $type,)*
        }

        impl Default for $component {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }

        impl $crate::method::params::Component for $component {
            fn parameters(&self) -> &'static [$crate::method::params::Parameter] {
                use $crate::method::params::{Need, Parameter};
                const SHARED: (&[$crate::method::params::Method], &[Need]) = ($methods, &$shared_needs);
                const PARAMETERS: &[Parameter] = &[$(Parameter {
                    name: stringify!($name),
                    symbol: $symbol,
                    group: $group,
                    help: $help.trim_ascii(),
                    domain: $domain,
                    methods: [$($own_methods,)? SHARED.0][0],
                    needs: [SHARED.1, &[$(Need::All(&$needs))?]],
                },)*];
                PARAMETERS
            }

            fn get(&self, name: &str) -> Option<f64> {
                use $crate::method::params::AsNumber;
                match name {
                    $(stringify!($name) => Some(self.$name.to_number()),)*
                    _ => None,
                }
            }

            fn put(&mut self, name: &str, value: f64) {
                $(if name == stringify!($name) {
                    self.$name = $crate::method::params::AsNumber::from_number(value);
                })*
            }
        }
    };
}
pub(in crate::method) use parameters;
