//! Turns the list of operators into their values and their shares.

macro_rules! operators {
    ($($name:ident::$operator:ident,)+) => {
        /// Every operator, with the values of its parameters.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Operators {
            $(pub $name: $name::$operator,)+
            pub shares: Shares,
            /// A library user's own. No file stores them: each step is handed them anew.
            pub added: Vec<Added>,
        }

        impl Operators {
            pub fn names() -> impl Iterator<Item = &'static str> {
                [$($name::PROFILE.name),+].into_iter()
            }

            pub fn iter(&self) -> impl Iterator<Item = &dyn Operator> {
                let added = self.added.iter().map(|added| added as &dyn Operator);
                [$(&self.$name as &dyn Operator),+].into_iter().chain(added)
            }

            pub fn iter_mut(&mut self) -> (impl Iterator<Item = &mut dyn Operator>, &mut Shares) {
                ([$(&mut self.$name as &mut dyn Operator),+].into_iter(), &mut self.shares)
            }

            pub fn named(&self, name: &str) -> Option<&dyn Operator> {
                self.iter().find(|operator| operator.profile().name == name)
            }

            /// The operator that `parameter` belongs to, unless it is everyone's.
            pub fn turned_by(&self, parameter: &$crate::method::params::Parameter) -> Option<&'static Profile> {
                self.iter().find(|it| it.parameters().contains(parameter)).map(|it| it.profile())
            }

            /// One operator, each as likely as its share; none if all shares are 0.
            pub(in crate::method) fn draw(&self, random: &mut $crate::perm::Random) -> Option<&dyn Operator> {
                let added = self.added.iter().map(|added| added.share);
                let mut shares = [$(self.shares.$name),+].into_iter().chain(added);
                let mut left = random.unit() * shares.clone().sum::<f64>();
                let index = shares.position(|share| {
                    left -= share;
                    left < 0.0
                });
                self.iter().nth(index?)
            }
        }

        /// The weight of each operator among the ensemble's slots: the parameters `share_NAME`.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct Shares {
            $(pub $name: f64,)+
        }

        impl Default for Shares {
            fn default() -> Self {
                Self { $($name: $name::PROFILE.share,)+ }
            }
        }

        impl $crate::method::params::Component for Shares {
            fn parameters(&self) -> &'static [$crate::method::params::Parameter] {
                use $crate::method::params::{Domain, Parameter, used_by};
                &[$(Parameter {
                    name: concat!("share_", stringify!($name)),
                    symbol: $name::PROFILE.title,
                    group: "Shares",
                    help: $name::PROFILE.share_help,
                    domain: Domain::SHARE,
                    methods: used_by::ENSEMBLE,
                    needs: [&[], &[]],
                },)+]
            }

            fn get(&self, name: &str) -> Option<f64> {
                match name.strip_prefix("share_")? {
                    $(stringify!($name) => Some(self.$name),)+
                    _ => None,
                }
            }

            fn put(&mut self, name: &str, value: f64) {
                match name.strip_prefix("share_") {
                    $(Some(stringify!($name)) => self.$name = value,)+
                    _ => {}
                }
            }
        }
    };
}
pub(super) use operators;
