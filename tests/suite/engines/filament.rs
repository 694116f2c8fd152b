use crate::common::Project;

const MATERIAL: &str = r#"material {
    name : Ripple, blending : transparent,
    parameters : [ { type : sampler2d, name : image }, { "type" : "float", "name" : "time" }, { type : float4[2], name : tints } ],
    variables : [ wave ]
}
vertex {
    void materialVertex(inout MaterialVertexInputs material) { material.wave = sin(getPosition()); }
}
fragment {
    void material(inout MaterialInputs material) {
        prepareMaterial(material);
        float2 uv = getUV0() + variable_wave.xy * sin(materialParams.time * 10.0);
        material.baseColor = texture(materialParams_image, uv) * materialParams.tints[1];
    }
}
"#;

#[test]
fn both_blocks_are_read_with_the_parameters() {
    let file = Project::new(&[("a.mat", MATERIAL)]).check("").remove(0);
    let costs = file["costs"].as_array().unwrap();
    assert!(costs.iter().any(|cost| cost["stage"] == "vertex"), "{file}");
    assert!(costs.iter().any(|cost| cost["total"]["texture"].as_f64() > Some(0.0)), "{file}");
}

#[test]
fn a_fragment_block_is_mediump_unless_a_parameter_says_otherwise() {
    let lines = |text: &str| Project::new(&[("a.mat", text)]).findings("--select mediump-precision-loss").len();
    assert_eq!([lines(MATERIAL), lines(&MATERIAL.replace("\"time\" }", "\"time\", precision : high }"))], [1, 0]);
}

#[test]
fn a_misspelt_parameter_fails() {
    let project = Project::new(&[("a.mat", &MATERIAL.replace("materialParams.tints", "materialParams.tnits"))]);
    assert_eq!(project.findings("")[0]["help"], "did you mean `tints`?");
}
