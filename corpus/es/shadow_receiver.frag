#version 300 es
// Diffuse ground under a sun shadow map, filtered with four hardware comparisons.
precision mediump float;

uniform mediump sampler2D u_albedo;
uniform highp sampler2DShadow u_shadowMap;
uniform highp float u_shadowTexel;
uniform vec3 u_sunDirection;
uniform vec3 u_sunColor;
uniform vec3 u_skyColor;
uniform vec3 u_groundColor;

in highp vec2 v_uv;
in highp vec3 v_shadowCoord;
in highp vec3 v_normal;

layout(location = 0) out vec4 o_color;

const highp vec2 TAPS[4] = vec2[4](vec2(-0.9, -0.3), vec2(0.3, -0.9), vec2(0.9, 0.3), vec2(-0.3, 0.9));

float sunVisibility() {
    float sum = 0.0;
    for (int i = 0; i < 4; ++i) {
        highp vec2 uv = v_shadowCoord.xy + TAPS[i] * u_shadowTexel;
        sum += texture(u_shadowMap, vec3(uv, v_shadowCoord.z));
    }
    return sum * 0.25;
}

void main() {
    vec3 normal = normalize(v_normal);
    vec3 ambient = mix(u_groundColor, u_skyColor, normal.y * 0.5 + 0.5);
    float sun = max(dot(normal, u_sunDirection), 0.0) * sunVisibility();
    o_color = vec4(texture(u_albedo, v_uv).rgb * (ambient + u_sunColor * sun), 1.0);
}
