//! Surface shaders. Unity writes their entry points, so we write plain ones that call the same functions.

use std::fmt::Write;

use crate::source::{SourceFile, Stage};

pub const ENTRY: &str = "surface_main";

/// A `#pragma surface` line, and the code around it.
pub struct Surface<'a> {
    code: &'a SourceFile,
    function: &'a str,
    model: &'a str,
    options: &'a [String],
}

impl<'a> Surface<'a> {
    pub fn new(code: &'a SourceFile, words: &'a [String]) -> Option<Self> {
        let [function, model, options @ ..] = words else { return None };
        Some(Self { code, function, model, options })
    }

    /// The function that `option:name` names.
    fn named_by(&self, option: &str) -> Option<&'a str> {
        self.options.iter().find_map(|word| word.strip_prefix(option)?.strip_prefix(':'))
    }

    fn parameter_types(&self, function: &str) -> Vec<&'a str> {
        let parameters = self.code.functions(function).next().map(|function| function.parameters.clone());
        parameters.unwrap_or_default().into_iter().map(|ty| self.code.word(ty)).collect()
    }

    /// For each stage that has code of the user's, the function that it starts from, and the text of its entry point.
    pub fn stages(&self) -> Vec<(Stage, &'a str, String)> {
        let vertex = self.named_by("vertex").map(|name| (Stage::Vertex, name, self.vertex(name)));
        vertex.into_iter().chain([(Stage::Fragment, self.function, self.fragment())]).collect()
    }

    fn vertex(&self, modifier: &str) -> String {
        let types = self.parameter_types(modifier);
        let (parameter, argument) = types.get(1).map(|ty| (format!(", out {ty} data"), ", data")).unwrap_or_default();
        let vertex = types.first().unwrap_or(&"appdata_full");
        format!(
            "({vertex} v{parameter}) : SV_POSITION {{ {modifier}(v{argument}); return UnityObjectToClipPos(v.vertex); }}"
        )
    }

    fn fragment(&self) -> String {
        let types = self.parameter_types(self.function);
        let usual = match self.model {
            "Standard" => "SurfaceOutputStandard",
            "StandardSpecular" => "SurfaceOutputStandardSpecular",
            _ => "SurfaceOutput",
        };
        let (input, output) = (types.first().unwrap_or(&"Input"), types.get(1).unwrap_or(&usual));
        let mut text = format!(
            "({input} IN, half3 surface_normal : NORMAL, half3 surface_view : BINORMAL) : SV_Target {{\n\
             {output} s = ({output})0;\ns.Normal = surface_normal;\n{}(IN, s);\n\
             UnityGI gi = (UnityGI)0;\ngi.light.dir = _WorldSpaceLightPos0.xyz;\ngi.light.color = _LightColor0.rgb;\n\
             gi.indirect.diffuse = gi.indirect.specular = unity_AmbientSky.rgb;\n",
            self.function
        );
        let lighting = format!("Lighting{}", self.model);
        let arguments = match self.parameter_types(&lighting)[..] {
            [_, _] => Some("gi"),
            [_, _, "UnityGI"] => Some("surface_view, gi"),
            [_, _, _] => Some("gi.light.dir, 1"),
            [_, _, _, _] => Some("gi.light.dir, surface_view, 1"),
            _ => None,
        };
        _ = match arguments {
            Some(arguments) => writeln!(text, "half4 c = {lighting}(s, {arguments});\nc.rgb += s.Emission;"),
            None if output.starts_with("SurfaceOutput") && !self.defines_type(output) => {
                writeln!(text, "half4 c = surface_sum(s);")
            }
            None => writeln!(text, "half4 c = half4(s.Albedo * s.Normal + s.Emission, s.Alpha);"),
        };
        self.named_by("finalcolor").into_iter().for_each(|name| _ = writeln!(text, "{name}(IN, s, c);"));
        text + "return c;\n}"
    }

    fn defines_type(&self, name: &str) -> bool {
        self.code.declarations().types.iter().any(|it| self.code.word(it.name) == name)
    }
}
