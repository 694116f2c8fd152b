// What goes before a surface shader, whoever's headers these are.
#include "UnityCG.cginc"
#include "Lighting.cginc"
#include "UnityPBSLighting.cginc"
#include "AutoLight.cginc"
#define INTERNAL_DATA half3 surface_row0; half3 surface_row1; half3 surface_row2;
#define WorldNormalVector(from, n) half3(dot(from.surface_row0, n), dot(from.surface_row1, n), dot(from.surface_row2, n))
#define WorldReflectionVector(from, n) reflect(from.worldRefl, WorldNormalVector(from, n))
// Each result of a surface goes into a colour, so that the code behind it counts and the engine's lighting does not.
half4 surface_sum(SurfaceOutput s) { return half4(s.Albedo * s.Normal + s.Emission + s.Specular + s.Gloss, s.Alpha); }
half4 surface_sum(SurfaceOutputStandard s) {
    return half4(s.Albedo * (half3)s.Normal + s.Emission + s.Metallic + s.Smoothness + s.Occlusion, s.Alpha);
}
half4 surface_sum(SurfaceOutputStandardSpecular s) {
    return half4(s.Albedo * (half3)s.Normal + s.Emission + s.Specular + s.Smoothness + s.Occlusion, s.Alpha);
}
