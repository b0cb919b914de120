//! The nodes of a derivation, as the file states them.

use super::json::{Id, Json};
use crate::syntax::{SyntaxError, brief};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    Ax,
    Val,
    Abs,
    App,
}

impl Rule {
    /// The paper's name.
    pub fn name(self) -> &'static str {
        match self {
            Rule::Ax => "(ax)",
            Rule::Val => "(val)",
            Rule::Abs => "(→i)",
            Rule::App => "(→e)",
        }
    }
}

/// A variable, and the strings of its types.
pub(super) type Hypotheses<'a> = (Cow<'a, str>, &'a [Id]);

/// A node, whose term and types are still strings of the file.
pub(super) struct Stated<'a> {
    pub object: Id,
    pub rule: Rule,
    pub context: Option<Vec<Hypotheses<'a>>>,
    pub term: Id,
    pub conclusion: Id,
    pub premises: &'a [Id],
    /// The node below, and which of its premises this is.
    parent: Option<(usize, usize)>,
}

impl Stated<'_> {
    /// The strings that are types.
    pub fn types(&self) -> impl Iterator<Item = Id> {
        let hypotheses = self.context.iter().flatten().flat_map(|(_, types)| types.iter().copied());
        hypotheses.chain([self.conclusion])
    }
}

/// All nodes, the root first. Read backwards, each comes right after its premises, in their order.
pub(super) fn nodes<'a>(json: &'a Json) -> Result<Vec<Stated<'a>>, SyntaxError> {
    let mut nodes = Vec::new();
    let mut todo = vec![(0, None)];
    while let Some((object, parent)) = todo.pop() {
        let node = Stated { parent, ..node(json, object)? };
        let premises = node.premises.iter().enumerate();
        todo.extend(premises.map(|(place, &premise)| (premise, Some((nodes.len(), place)))));
        nodes.push(node);
    }
    Ok(nodes)
}

fn node<'a>(json: &'a Json, object: Id) -> Result<Stated<'a>, SyntaxError> {
    let entries = json.object(object, "a node of a derivation")?;
    let optional = |wanted| entries.iter().find(|(key, _)| key == wanted).map(|&(_, value)| value);
    let required = |key| optional(key).ok_or_else(|| lacks(json, object, key));

    let rule = required("rule")?;
    let rule = match &*json.string(rule, "a rule")? {
        "ax" => Rule::Ax,
        "val" => Rule::Val,
        "abs" => Rule::Abs,
        "app" => Rule::App,
        other => {
            let message =
                format!("expected the rule ax, val, abs or app, found `{}`", brief(other));
            return Err(json.error(rule, &message));
        }
    };
    let context = |id| {
        let hypotheses = |(name, types)| Ok((name, json.array(types, "a multiset of types")?));
        json.object(id, "a context")?.into_iter().map(hypotheses).collect()
    };
    Ok(Stated {
        object,
        rule,
        context: optional("context").map(context).transpose()?,
        term: required("term")?,
        conclusion: required("type")?,
        premises: optional("premises").map_or(Ok(&[][..]), |id| json.array(id, "the premises"))?,
        parent: None,
    })
}

pub(super) fn lacks(json: &Json, object: Id, key: &str) -> SyntaxError {
    json.error(object, &format!("this node of a derivation has no \"{key}\""))
}

/// The JSON pointer of a node.
pub(super) fn pointer(nodes: &[Stated], node: usize) -> String {
    let way_down = std::iter::successors(nodes[node].parent, |&(parent, _)| nodes[parent].parent);
    let steps: Vec<String> = way_down.map(|(_, place)| format!("/premises/{place}")).collect();
    steps.into_iter().rev().collect()
}
