//! A view as LaTeX: derivations in ebproof, reductions in `align*`. It defines no commands.

mod math;
mod trees;

use super::Options;
use super::line::{Kind, Line, words};
use super::view::{Block, Row, Run, Step, View};
use math::{formula, rows, sentence, width};

/// The width of the text in points: that of `article`, and that which the preamble below gives.
const FRAGMENT_WIDTH: usize = 345;
const DOCUMENT_WIDTH: usize = 480;
/// What `--width` counts in.
const CHARACTER: usize = 5;
/// TeX holds a whole `align*` in memory.
const MOST_ROWS: usize = 100;

const PACKAGES: &str = r"\usepackage{amsmath,amssymb,ebproof}";
const PREAMBLE: &str = r"\usepackage[a4paper,margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5\baselineskip}
\raggedbottom
\begin{document}
";

pub fn write(view: &View, options: &Options) -> String {
    let usual = if options.document { DOCUMENT_WIDTH } else { FRAGMENT_WIDTH };
    let width = options.width.map_or(usual, |characters| characters * CHARACTER);
    let mut page =
        Page { text: format!("% lamcert {} {}\n", view.claim, view.digest), width, parts: 0 };
    if options.document {
        page.text += &format!("\\documentclass{{article}}\n{PACKAGES}\n{PREAMBLE}\n");
        page.text += &format!("\\section*{{{}}}\n", sentence(&view.headline));
        page.text += &format!("{{\\footnotesize Digest \\texttt{{{}}}}}\n", view.digest);
    } else {
        page.text += &format!("% Needs {PACKAGES}\n\n\\noindent {}.\n", sentence(&view.headline));
    }
    page.table(&view.facts);
    for section in &view.sections {
        let command = if options.document { "subsection*" } else { "paragraph" };
        page.text += &format!("\n\\{command}{{{}}}\n", sentence(&section.title));
        section.blocks.iter().for_each(|block| page.block(block));
    }
    if let Some(footnote) = &view.footnote {
        page.text += &format!("\n\\noindent {}\n", sentence(footnote));
    }
    if options.document {
        page.text += "\n\\end{document}\n";
    }
    page.text
}

struct Page {
    text: String,
    width: usize,
    /// The subderivations named so far.
    parts: usize,
}

impl Page {
    fn block(&mut self, block: &Block) {
        match block {
            Block::Prose(line) => self.text += &format!("{}\n", sentence(line)),
            Block::Term(line) => self.align(aligned("", line, self.width)),
            Block::Table(rows) => self.table(rows),
            Block::Derivation(nodes) => {
                self.text += &trees::write(nodes, self.width, &mut self.parts)
            }
            Block::Runs(runs) => runs.iter().for_each(|run| self.run(run)),
        }
    }

    fn table(&mut self, table: &[Row]) {
        let labels = table.iter().map(|row| width(&row.label.0)).max().unwrap_or(0);
        let room = self.width.saturating_sub(labels + 15);
        let row = |row: &Row| {
            let gap = if row.is_definition() { "{}" } else { r"\quad" };
            aligned(&(formula(&row.label.0) + gap), &row.value, room)
        };
        self.align(table.iter().flat_map(row).collect());
    }

    fn run(&mut self, run: &Run) {
        if let Some(title) = run.title {
            self.text += &format!("\\emph{{{}}}:\n", sentence(&words(title)));
        }
        // Where a step happens goes beside its result, or else on a row of its own.
        let steps = run.frames.iter().flat_map(|frame| &frame.step);
        let details = steps.map(|step| width(&step.detail.0) + 20).max().unwrap_or(0);
        let terms = run.frames.iter().map(|frame| width(&frame.term.0)).max().unwrap_or(0);
        let room = self.width.saturating_sub(35);
        let beside = terms + details <= room || details <= room / 4;
        let room = if beside { room - details } else { room };

        let mut lines = Vec::new();
        let mut arriving: Option<&Step> = None;
        for frame in &run.frames {
            let mut arrow = String::new();
            if let Some(step) = arriving {
                let rule = formula(&Line::default().with(Kind::Code, step.rule).0);
                arrow = format!(r"\to_{{{rule}}}{{}}");
            }
            if let Some(omitted) = run.omitted.as_ref().filter(|_| frame.number == run.steps) {
                let detail =
                    arriving.take().map(|step| format!(r"\quad {}", formula(&step.detail.0)));
                lines.extend(detail.map(|detail| format!(r"{arrow} & \ldots {detail}")));
                lines.extend(aligned("", omitted, room));
                arrow = r"\twoheadrightarrow{}".into();
            }
            let mut term = aligned(&arrow, &frame.term, room);
            match arriving {
                Some(step) if beside => term[0] += &format!(" && {}", formula(&step.detail.0)),
                Some(step) => {
                    lines.extend(aligned(&arrow, &step.detail, room));
                    term = aligned("", &frame.term, room);
                }
                None => {}
            }
            lines.extend(term);
            arriving = frame.step.as_ref();
        }
        self.align(lines);
        for (title, derivation) in run.derivations_between() {
            self.text += &format!("\\emph{{{}}}:\n", sentence(&title));
            self.text += &trees::write(derivation, self.width, &mut self.parts);
        }
    }

    fn align(&mut self, lines: Vec<String>) {
        for lines in lines.chunks(MOST_ROWS) {
            let separator = if lines.len() > 8 { " \\displaybreak[0]\\\\\n" } else { " \\\\\n" };
            self.text +=
                &format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", lines.join(separator));
        }
    }
}

/// The rows of `align*` for a line, the first with `left` before the column.
fn aligned(left: &str, line: &Line, room: usize) -> Vec<String> {
    let row = |(index, row)| match index {
        0 => format!("{left} & {row}").trim_start().to_string(),
        _ => format!(r"& \quad {row}"),
    };
    rows(line, room).into_iter().map(formula).enumerate().map(row).collect()
}
