//! The pictures in `viz/` are current. `UPDATE_GALLERY=1 cargo test --test gallery` redraws them.

mod common;

#[test]
fn the_gallery_is_current() {
    let mut pictures = Vec::new();
    for name in ["singular-conic", "tangent-to-circle", "aligned-points", "isosceles-orthic", "skaters"] {
        let (command, case) =
            (if name == "singular-conic" { "segments" } else { "discover" }, format!("discovery-cases/{name}.toml"));
        pictures.push((format!("{name}.dot"), common::succeed(&[command, &case, "--format", "dot"], "")));
    }
    for (name, picture) in pictures {
        let path = common::path("viz").join(&name);
        if std::env::var_os("UPDATE_GALLERY").is_some() {
            std::fs::write(&path, &picture).unwrap();
        }
        assert!(std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n") == picture, "viz/{name} is out of date");
    }
}
