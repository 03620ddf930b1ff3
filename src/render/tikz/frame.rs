//! What every picture starts with.

/// A colour of the form `#rrggbb`.
pub fn colour(name: &str, hex: &str) -> String {
    format!("\\definecolor{{{name}}}{{HTML}}{{{}}}\n", hex[1..].to_uppercase())
}

pub fn picture(options: &[String], body: &str) -> String {
    let options = options.join(",\n    ");
    format!("% This needs \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[\n    {options}]\n{body}\\end{{tikzpicture}}\n")
}
