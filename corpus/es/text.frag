#version 300 es
// Signed-distance-field text with an outline and a drop shadow. The output is premultiplied.
precision mediump float;

uniform mediump sampler2D u_glyphs;
uniform highp vec2 u_shadowOffset;
uniform vec4 u_outlineColor;
uniform vec4 u_shadowColor;
uniform float u_outlineWidth;

in highp vec2 v_uv;
in mediump vec4 v_color;

layout(location = 0) out vec4 o_color;

vec4 over(vec4 top, vec4 bottom) {
    return top + bottom * (1.0 - top.a);
}

void main() {
    float field = texture(u_glyphs, v_uv).r - 0.5;
    float shadowField = texture(u_glyphs, v_uv - u_shadowOffset).r;

    float sharpness = 1.0 / max(fwidth(field), 0.004);
    float fill = clamp(field * sharpness + 0.5, 0.0, 1.0);
    float outline = clamp((field + u_outlineWidth) * sharpness + 0.5, 0.0, 1.0);
    float shadow = smoothstep(0.3, 0.55, shadowField);

    vec4 backing = over(u_outlineColor * outline, u_shadowColor * shadow);
    o_color = over(vec4(v_color.rgb, 1.0) * fill, backing) * v_color.a;
}
