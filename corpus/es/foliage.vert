#version 300 es
// Instanced bushes that sway in the wind.
precision highp float;

uniform mat4 u_viewProjection;
uniform vec2 u_wind; // horizontal reach, in metres
uniform float u_windPhase; // wrapped to one turn by the game

layout(location = 0) in vec3 a_position;
layout(location = 1) in mediump vec3 a_normal;
layout(location = 2) in vec2 a_uv;
layout(location = 3) in mediump vec4 a_color; // rgb: baked occlusion tint, a: flexibility
layout(location = 4) in vec4 a_placement; // per instance; xyz: root, w: scale

out highp vec2 v_uv;
out mediump vec4 v_color;
out mediump vec3 v_normal;

void main() {
    vec3 world = a_position * a_placement.w + a_placement.xyz;
    float gust = sin(u_windPhase + dot(a_placement.xz, vec2(0.31, 0.17)));
    float flutter = sin(u_windPhase * 5.0 + dot(a_position, vec3(7.0, 3.0, 5.0)));
    world.xz += u_wind * ((gust + 0.2 * flutter) * a_color.a);
    gl_Position = u_viewProjection * vec4(world, 1.0);

    v_uv = a_uv;
    v_color = a_color;
    v_normal = a_normal;
}
