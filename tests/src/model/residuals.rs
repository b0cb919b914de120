//! Descendants and residuals, and what is defined by them: use, neededness and left-to-right.

use super::{Bound, Form, Occurrence, Occurrences, Term};
use std::collections::{BTreeSet, VecDeque};

impl Term {
    /// `p/r`.
    pub fn descendants(&self, p: &str, r: &str) -> Occurrences {
        let Some(Term::Abs(x, s)) = self.at(&format!("{r}0")) else { panic!("{r} is no redex") };
        let Some(rest) = p.strip_prefix(r) else { return Occurrences::from([p.to_string()]) };
        if let Some(q) = rest.strip_prefix("00") {
            Occurrences::from([format!("{r}{q}")])
        } else if let Some(q) = rest.strip_prefix('1') {
            s.occurrences_of(x).iter().map(|k| format!("{r}{k}{q}")).collect()
        } else {
            Occurrences::new()
        }
    }

    /// `P/r`.
    pub fn residuals(&self, set: &Occurrences, r: &str) -> Occurrences {
        set.iter().flat_map(|p| self.descendants(p, r)).collect()
    }

    /// Whether the sequence contracts a residual of a member of the set.
    fn uses(&self, mut set: Occurrences, steps: &[Occurrence]) -> bool {
        let mut t = self.clone();
        for r in steps {
            if set.is_empty() || set.contains(r) {
                return set.contains(r);
            }
            set = t.residuals(&set, r);
            t = t.contract(r).expect("the steps are redexes");
        }
        false
    }

    /// The redexes of this term that are used in the sequence.
    pub fn used(&self, steps: &[Occurrence]) -> Occurrences {
        self.redexes().into_iter().filter(|r| self.uses([r.clone()].into(), steps)).collect()
    }

    /// Whether every reduction to the form uses `r`, found by trying all that do not. `None` if
    /// they reach more than `bound.steps` terms, or too large a term.
    pub fn needs(&self, r: &str, form: Form, bound: Bound) -> Option<bool> {
        let start = (self.canonical(), Occurrences::from([r.to_string()]));
        let mut seen = BTreeSet::from([start.clone()]);
        let mut queue = VecDeque::from([start]);
        while let Some((t, avoided)) = queue.pop_front() {
            if t.is_in(form) {
                return Some(false);
            }
            if seen.len() > bound.steps || t.size() > bound.size {
                return None;
            }
            for s in t.redexes().difference(&avoided) {
                let next = (t.contract(s)?.canonical(), t.residuals(&avoided, s));
                if seen.insert(next.clone()) {
                    queue.push_back(next);
                }
            }
        }
        Some(true)
    }

    /// All redexes that [`Term::needs`].
    pub fn needed(&self, form: Form, bound: Bound) -> Option<Occurrences> {
        let mut needed = Occurrences::new();
        for r in self.redexes() {
            if self.needs(&r, form, bound)? {
                needed.insert(r);
            }
        }
        Some(needed)
    }

    /// Whether no step contracts a residual of a redex to the left of an earlier step.
    pub fn is_left_to_right(&self, steps: &[Occurrence]) -> bool {
        let mut t = self.clone();
        (0..steps.len()).all(|i| {
            let to_the_left = t.redexes().into_iter().filter(|l| *l < steps[i]).collect();
            let goes_back = t.uses(to_the_left, &steps[i..]);
            t = t.contract(&steps[i]).expect("the steps are redexes");
            !goes_back
        })
    }
}
