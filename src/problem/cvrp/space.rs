//! A plan is made of edges, and a step towards another plan takes over one of its routes. Fixing
//! sets whole routes aside.

use super::descent::FeasibleDescent;
use super::iterated::Iterated;
use super::{Cvrp, DEPOT, Node, node, srex};
use crate::perm::{self, Element, MoveKind, Random};
use crate::problem::space::{Attribute, AttributeKind, Settled, Space, Way, alignment};
use crate::problem::{Cost, Depth, Problem, Search, SearchRequest, Tally};

/// A search gets neighbouring routes up to a number of customers in this range, and at least so many routes.
const SEARCHED_CUSTOMERS: (usize, usize) = (150, 400);
const FEWEST_SEARCHED_ROUTES: usize = 6;

type Route = Vec<Node>;

impl Cvrp {
    fn edges_of<'a>(&self, route: &'a [Node]) -> impl Iterator<Item = Attribute> + 'a {
        let depot = self.size() as Element;
        let stops = move || route.iter().map(|customer| customer - 1);
        // A route to one customer has one edge, there and back.
        let legs = [depot]
            .into_iter()
            .chain(stops())
            .zip(stops().chain((route.len() > 1).then_some(depot)));
        legs.map(|(from, to): (Element, Element)| Attribute(from.min(to), from.max(to)))
    }

    /// Each from its lower end, and the lowest first.
    fn sorted_routes(&self, order: &[Element]) -> Vec<Route> {
        let mut routes = self.node_routes(order);
        routes.iter_mut().filter(|route| route.first() > route.last()).for_each(|it| it.reverse());
        routes.sort_unstable();
        routes
    }

    /// The routes that `first` has and `second` lacks.
    fn routes_only_in(&self, first: &[Element], second: &[Element]) -> Vec<Route> {
        let (mut routes, others) = (self.sorted_routes(first), self.sorted_routes(second));
        routes.retain(|route| others.binary_search(route).is_err());
        routes
    }

    /// The nearest to a random one of their customers first.
    fn gather(&self, routes: &mut [Route], random: &mut Random) {
        if let Some(centre) = any_customer(routes, random) {
            routes.sort_by_cached_key(|route| srex::mean_leg(self, centre, route));
        }
    }
}

fn any_customer(routes: &[Route], random: &mut Random) -> Option<Node> {
    let count = routes.iter().map(Vec::len).sum();
    routes.iter().flatten().nth(random.below(count)).copied()
}

impl Space for Cvrp {
    fn kind(&self) -> AttributeKind {
        AttributeKind::Edge
    }

    fn attributes(&self, order: &[Element], _: &[Element]) -> Vec<Attribute> {
        self.node_routes(order).iter().flat_map(|route| self.edges_of(route)).collect()
    }

    /// As it is, if its routes in another order would be split anew.
    fn aligned(&self, order: &[Element], reference: &[Element]) -> Vec<Element> {
        let aligned = alignment::routes(&self.split(order), reference);
        if self.distance(order, &aligned) == 0 { aligned } else { order.to_vec() }
    }

    /// Broken pairs: the legs of the first solution that the second lacks.
    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        let mut beside = vec![[DEPOT; 2]; second.len()];
        for pair in self.split(second).iter().flat_map(|route| route.windows(2)) {
            beside[pair[0] as usize][1] = node(pair[1]);
            beside[pair[1] as usize][0] = node(pair[0]);
        }
        let is_broken = |customer: Element, other| !beside[customer as usize].contains(&other);
        let broken = |route: &&[Element]| {
            let ends = [route[0], route[route.len() - 1]].map(|end| is_broken(end, DEPOT));
            let inner = route.windows(2).map(|pair| is_broken(pair[0], node(pair[1])));
            inner.chain(ends).filter(|&broken| broken).count()
        };
        self.split(first).iter().map(broken).sum()
    }

    fn way<'a>(
        &'a self,
        from: &'a [Element],
        to: &'a [Element],
        random: &mut Random,
    ) -> Box<dyn Way + 'a> {
        let mut exchanges =
            Exchanges { problem: self, from, to, given: self.routes_only_in(to, from) };
        exchanges.reroute(random);
        Box::new(exchanges)
    }

    fn stray_move(&self) -> MoveKind {
        MoveKind::Swap
    }

    /// The edges make strings of customers, which are joined as in `order` where the vehicle has room.
    fn impose(
        &self,
        order: &[Element],
        edges: &[Attribute],
        _: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        super::strings::impose(self, order, edges, tally)
    }

    fn add_difference(
        &self,
        base: &[Element],
        [plus, minus]: [&[Element]; 2],
        share: f64,
        random: &mut Random,
        tally: &mut Tally,
    ) -> (Vec<Element>, usize) {
        let mut given = self.routes_only_in(plus, minus);
        let whole = given.len();
        self.gather(&mut given, random);
        given.truncate((share * whole as f64).ceil() as usize);
        (srex::take_over(self, self.node_routes(base), given, random, tally), whole)
    }

    /// The routes around a place where the child differs from its parent, or else where edges are not fixed.
    fn free_elements(
        &self,
        child: &[Element],
        Settled { parent, fixed, taken }: Settled,
        random: &mut Random,
    ) -> Vec<Element> {
        let is_fixed =
            |route: &Route| self.edges_of(route).all(|edge| fixed.binary_search(&edge).is_ok());
        let mut routes = self.sorted_routes(child);
        let new = self.routes_only_in(child, parent);
        let is_open = |route: &Route| {
            new.binary_search(route).is_ok()
                || route.iter().all(|customer| taken.binary_search(&(customer - 1)).is_err())
        };
        if routes.iter().filter(|route| is_open(route)).count() >= FEWEST_SEARCHED_ROUTES {
            routes.retain(is_open);
        }
        let loose: Vec<_> = routes.iter().filter(|route| !is_fixed(route)).cloned().collect();
        let centre =
            [&new, &loose, &routes].into_iter().find_map(|routes| any_customer(routes, random));
        let centre = centre.unwrap_or(DEPOT);
        routes.sort_by_cached_key(|route| {
            let nearest: Cost = route.iter().map(|&it| self.leg(centre, it)).min().unwrap_or(0);
            // A fixed route counts as twice as far.
            let far =
                (nearest + srex::mean_leg(self, centre, route)) * (1 + Cost::from(is_fixed(route)));
            (new.binary_search(route).is_err(), far)
        });
        let mut free = Vec::new();
        let wanted = random.between(SEARCHED_CUSTOMERS.0, SEARCHED_CUSTOMERS.1);
        for (count, route) in routes.iter().enumerate() {
            if count < FEWEST_SEARCHED_ROUTES.max(new.len()) || free.len() < wanted {
                free.extend(route.iter().map(|customer| customer - 1));
            }
        }
        free
    }

    fn can_be_divided(&self) -> bool {
        true
    }

    fn carry_over(
        &self,
        [before, after]: [&[Element]; 2],
        onto: &[Element],
    ) -> Option<Vec<Element>> {
        let old = self.routes_only_in(before, after);
        let mut routes = self.sorted_routes(onto);
        let count = routes.len();
        routes.retain(|route| old.binary_search(route).is_err());
        (routes.len() + old.len() == count).then(|| {
            routes.extend(self.routes_only_in(after, before));
            super::split::giant_tour(routes)
        })
    }

    fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        Some(srex::cross(self, parents, random, tally))
    }

    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        let SearchRequest { depth, start, free, horizon } = request;
        Some(match (depth, free) {
            (Depth::Descent, _) => Box::new(FeasibleDescent::new(self, start, horizon)),
            (Depth::Deep, Some(free)) => Box::new(Iterated::among(self, free, start, horizon)),
            (Depth::Deep, None) => {
                Box::new(Iterated::among(self, &perm::identity(start.len()), start, horizon))
            }
        })
    }
}

/// Selective route exchange, a route at a time.
struct Exchanges<'a> {
    problem: &'a Cvrp,
    from: &'a [Element],
    to: &'a [Element],
    given: Vec<Route>,
}

impl Way for Exchanges<'_> {
    fn steps(&self) -> usize {
        self.given.len()
    }

    fn point(&mut self, steps: usize, random: &mut Random, tally: &mut Tally) -> Vec<Element> {
        if steps == self.given.len() {
            return self.to.to_vec();
        }
        srex::take_over(
            self.problem,
            self.problem.node_routes(self.from),
            self.given[..steps].to_vec(),
            random,
            tally,
        )
    }

    fn reroute(&mut self, random: &mut Random) {
        self.problem.gather(&mut self.given, random);
    }
}
