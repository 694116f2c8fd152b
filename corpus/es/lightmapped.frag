#version 100
// Static level geometry with baked light and linear fog.
precision mediump float;

uniform lowp sampler2D u_albedo; // alpha: emissive mask
uniform lowp sampler2D u_lightmap; // RGBM
uniform vec3 u_fogColor;
uniform float u_emissive;

varying highp vec2 v_uv;
varying highp vec2 v_lightmapUv;
varying mediump vec3 v_paint;
varying mediump float v_fog;

const float RGBM_RANGE = 5.0;

vec3 decodeRgbm(vec4 texel) {
    return texel.rgb * (texel.a * RGBM_RANGE);
}

void main() {
    vec4 albedo = texture2D(u_albedo, v_uv);
    vec3 light = decodeRgbm(texture2D(u_lightmap, v_lightmapUv));
    vec3 color = albedo.rgb * v_paint * (light + albedo.a * u_emissive);
    gl_FragColor = vec4(mix(color, u_fogColor, v_fog), 1.0);
}
