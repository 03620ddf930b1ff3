//! The pictures in `viz/` are current. `UPDATE_GALLERY=1 cargo test --test gallery` redraws them.

mod common;

#[test]
fn the_gallery_is_current() {
    let mut pictures = Vec::new();
    for name in ["singular-conic", "tangent-to-circle", "aligned-points", "isosceles-orthic", "skaters"] {
        let (command, case) =
            (if name == "singular-conic" { "segments" } else { "discover" }, format!("discovery-cases/{name}.toml"));
        for format in ["dot", "svg"] {
            pictures.push((format!("{name}.{format}"), common::succeed(&[command, &case, "--format", format], "")));
        }
    }
    let orthic = "discovery-cases/constructions/orthic-isosceles.toml";
    for (name, arguments) in [
        ("isosceles-orthic-plane.svg", &["plot", orthic][..]),
        ("isosceles-orthic.html", &["discover", orthic, "--format", "html"]),
        ("cusp.svg", &["plot", "discovery-cases/solving/cusp.toml"]),
        ("circle-and-cross.svg", &["plot", "discovery-cases/solving/circle-and-cross.toml"]),
        ("ladder.svg", &["plot", "discovery-cases/constructions/ladder.toml"]),
        ("triangle-centres.svg", &["plot", "discovery-cases/constructions/triangle-centres.toml"]),
        ("tangent-to-circle-plane.svg", &["plot", "discovery-cases/tangent-to-circle.toml"]),
        ("aligned-points-plane.svg", &["plot", "discovery-cases/aligned-points.toml"]),
        ("singular-conic-plane.svg", &["plot", "discovery-cases/singular-conic.toml", "--segments", "--at", "d=0"]),
        ("skaters-plane.svg", &["plot", "discovery-cases/skaters.toml", "--at", "sv=3/5,cv=4/5,sw=0,cw=-1"]),
    ] {
        pictures.push((name.to_owned(), common::succeed(arguments, "")));
    }
    for (name, picture) in pictures {
        let path = common::path("viz").join(&name);
        if std::env::var_os("UPDATE_GALLERY").is_some() {
            std::fs::write(&path, &picture).unwrap();
        }
        assert!(std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n") == picture, "viz/{name} is out of date");
    }
}
