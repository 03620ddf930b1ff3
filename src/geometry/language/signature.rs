//! Which arguments fit a signature.

/// The letters of signatures. Those from `R` on ask more of a value than its kind.
const NOUNS: [(char, &str); 19] = [
    ('P', "point"),
    ('V', "vector"),
    ('D', "length"),
    ('L', "line"),
    ('C', "circle"),
    ('O', "circle"),
    ('K', "conic"),
    ('N', "number"),
    ('A', "directed angle"),
    ('M', "measure of angle"),
    ('T', "statement"),
    // A number that does not scale with the figure, one that scales like a length, and a rational constant.
    ('R', "number"),
    ('H', "number"),
    ('Z', "number"),
    // A vector that scales like the figure.
    ('W', "vector"),
    // An angle of any kind or a number of degrees, and such an angle that is known up to 360°.
    ('G', "angle"),
    ('F', "angle"),
    // A line that was drawn through two points, and a corner of a polygon.
    ('E', "line"),
    ('U', "point"),
];

pub fn noun(letter: char) -> &'static str {
    NOUNS.iter().find(|(known, _)| *known == letter).map_or("value", |(_, noun)| noun)
}

/// The letters of `signature` for this many arguments.
pub fn spelled_out(signature: &str, count: usize) -> Option<String> {
    match signature.strip_suffix('+') {
        Some(stem) if count >= stem.len() => Some(stem.to_owned() + &stem[stem.len() - 1..].repeat(count - stem.len())),
        _ => (signature.len() == count && !signature.ends_with('+')).then(|| signature.to_owned()),
    }
}

/// Whether a value of one kind may stand for another, by the cost of that.
fn conversion(given: char, wanted: char) -> Option<usize> {
    match (given, wanted) {
        _ if given == wanted => Some(0),
        ('N', 'R' | 'H' | 'Z') | ('V', 'W') | ('A' | 'M' | 'N', 'G' | 'F') | ('L', 'E') | ('P', 'U') | ('O', 'C') => {
            Some(0)
        }
        ('C' | 'O', 'K') | ('D', 'N' | 'R' | 'H' | 'Z') => Some(1),
        ('D', 'L' | 'E') | ('V', 'P') => Some(2),
        ('O', 'L') => Some(3),
        _ => None,
    }
}

/// What is wrong with a call, and with which argument.
pub type Misfit = (Option<usize>, String);

/// The place of the signature that arguments with these letters fit best.
pub fn best_fit(name: &str, signatures: &[&str], letters: &[char]) -> Result<usize, Misfit> {
    let costs = |signature: &String| -> Vec<Option<usize>> {
        letters.iter().zip(signature.chars()).map(|(&given, wanted)| conversion(given, wanted)).collect()
    };
    let candidates = signatures.iter().enumerate().filter_map(|(at, own)| Some((at, spelled_out(own, letters.len())?)));
    let closest = candidates.min_by_key(|(_, own)| costs(own).iter().map(|cost| cost.unwrap_or(1000)).sum::<usize>());
    let spell = |signature: &&str| {
        let nouns: Vec<&str> = signature.chars().map(|letter| if letter == '+' { "…" } else { noun(letter) }).collect();
        format!("{name}({})", nouns.join(", "))
    };
    let usage = || format!("write {}", signatures.iter().map(spell).collect::<Vec<_>>().join(" or "));
    let Some((place, closest)) = closest else {
        return Err((None, format!("`{name}` does not take {} arguments; {}", letters.len(), usage())));
    };
    match costs(&closest).iter().zip(closest.chars()).enumerate().find(|(_, (cost, _))| cost.is_none()) {
        None => Ok(place),
        Some((index, (_, wanted))) => Err((Some(index), format!("{}; {}", misplaced(letters[index], wanted), usage()))),
    }
}

/// Why arguments with these letters fit none of the signatures, if they do not.
pub fn misfit(name: &str, signatures: &[&str], letters: &[char]) -> Option<Misfit> {
    best_fit(name, signatures, letters).err()
}

pub fn misplaced(given: char, wanted: char) -> String {
    let article = if noun(wanted).starts_with('a') { "an" } else { "a" };
    format!("this is a {}, where {article} {} belongs", noun(given), noun(wanted))
}
