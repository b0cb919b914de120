//! The types and typing contexts of system V.

use super::Name;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    /// The constant `a`.
    Answer,
    Var(Name),
    Arrow(Multiset, Rc<Type>),
}

impl Type {
    pub fn arrow(domain: Multiset, codomain: Type) -> Type {
        Type::Arrow(domain, codomain.into())
    }
}

/// Every copy of every element, sorted, so that `==` is equality of multisets.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Multiset(Rc<[Type]>);

impl Multiset {
    pub fn elements(&self) -> &[Type] {
        &self.0
    }
}

impl FromIterator<Type> for Multiset {
    fn from_iter<I: IntoIterator<Item = Type>>(types: I) -> Multiset {
        let mut types = Vec::from_iter(types);
        types.sort();
        Multiset(types.into())
    }
}

/// A function from variables to multisets. Only its domain is stored.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Context(BTreeMap<Name, Multiset>);

impl Context {
    /// `x : M`.
    pub fn single(x: &str, types: Multiset) -> Context {
        Context((!types.0.is_empty()).then(|| (x.into(), types)).into_iter().collect())
    }

    /// `Γ(x)`.
    pub fn get(&self, x: &str) -> Multiset {
        self.0.get(x).cloned().unwrap_or_default()
    }

    pub fn entries(&self) -> impl Iterator<Item = (&Name, &Multiset)> {
        self.0.iter()
    }

    /// `Γ + Δ`.
    pub fn plus(mut self, other: &Context) -> Context {
        for (x, types) in other.entries() {
            let union = self.get(x).0.iter().chain(types.0.iter()).cloned().collect();
            self.0.insert(x.clone(), union);
        }
        self
    }

    /// `Γ \\ x`.
    pub fn without(mut self, x: &str) -> Context {
        self.0.remove(x);
        self
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Answer => write!(f, "a"),
            Type::Var(name) => write!(f, "{name}"),
            Type::Arrow(domain, codomain) => {
                let domain: Vec<_> = domain.0.iter().map(Type::to_string).collect();
                write!(f, "[{}] -> {codomain}", domain.join(", "))
            }
        }
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{self}")
    }
}
