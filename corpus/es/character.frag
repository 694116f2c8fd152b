#version 300 es
// Toon shading with a team colour and a rim light.
precision mediump float;

uniform mediump sampler2D u_albedo; // alpha: team colour mask
uniform vec3 u_sunDirection;
uniform vec3 u_sunColor;
uniform vec3 u_shadeColor;
uniform vec3 u_teamColor;
uniform vec3 u_rimColor;

in highp vec2 v_uv;
in mediump vec3 v_normal;
in mediump vec3 v_view;

layout(location = 0) out vec4 o_color;

void main() {
    vec4 texel = texture(u_albedo, v_uv);
    vec3 albedo = mix(texel.rgb, texel.rgb * u_teamColor, texel.a);

    vec3 normal = normalize(v_normal);
    float lit = smoothstep(-0.05, 0.1, dot(normal, u_sunDirection));
    float edge = 1.0 - clamp(dot(normal, normalize(v_view)), 0.0, 1.0);
    edge *= edge;

    vec3 color = albedo * mix(u_shadeColor, u_sunColor, lit);
    o_color = vec4(color + u_rimColor * (edge * edge * lit), 1.0);
}
