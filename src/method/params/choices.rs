//! The parameters whose values are words.

use super::domain::choice;

choice! {
    /// What drives a generation.
    Method {
        Ensemble = "ensemble",
    }
}

choice! {
    /// Whom a child must beat in a population that is not clustered.
    Replacement {
        Parent = "parent",
        Worst = "worst",
        Nearest = "nearest",
    }
}

choice! {
    /// What the first population is made of, beside random orders.
    Start {
        Random = "random",
        Neh = "neh",
        Meta = "meta",
        Atcs = "atcs",
        Own = "own",
    }
}

choice! {
    /// The local search that improves the ensemble's children.
    LocalSearch {
        Descent = "descent",
        Deep = "deep",
    }
}

choice! {
    /// Price and Storn's ten strategies (Thesis Table 2.1).
    Strategy {
        Best1Exp = "best/1/exp",
        Rand1Exp = "rand/1/exp",
        RandToBest1Exp = "rand-to-best/1/exp",
        Best2Exp = "best/2/exp",
        Rand2Exp = "rand/2/exp",
        Best1Bin = "best/1/bin",
        Rand1Bin = "rand/1/bin",
        RandToBest1Bin = "rand-to-best/1/bin",
        Best2Bin = "best/2/bin",
        Rand2Bin = "rand/2/bin",
    }
}

choice! {
    /// What becomes of a DE child with repeated values.
    Repair {
        Random = "random",
        Front = "front",
        Back = "back",
        Discard = "discard",
    }
}
