#version 300 es
// A lake surface displaced by three sine waves.
precision highp float;

#define WAVE_COUNT 3

uniform mat4 u_viewProjection;
uniform vec4 u_waves[WAVE_COUNT]; // xy: wave vector, z: amplitude, w: phase
uniform vec4 u_rippleScroll;
uniform float u_level;

layout(location = 0) in vec2 a_position;
layout(location = 1) in mediump float a_depth; // 0 at the shore, 1 in open water

out highp vec3 v_world;
out highp vec4 v_rippleUv;
out mediump vec4 v_surface; // xy: slope, z: depth, w: height

void main() {
    float height = 0.0;
    vec2 slope = vec2(0.0);
    for (int i = 0; i < WAVE_COUNT; ++i) {
        float angle = dot(u_waves[i].xy, a_position) + u_waves[i].w;
        float amplitude = u_waves[i].z * a_depth;
        height += amplitude * sin(angle);
        slope += u_waves[i].xy * (amplitude * cos(angle));
    }

    vec3 world = vec3(a_position.x, u_level + height, a_position.y);
    gl_Position = u_viewProjection * vec4(world, 1.0);

    v_world = world;
    v_rippleUv = a_position.xyxy * vec4(0.11, 0.11, 0.37, 0.37) + u_rippleScroll;
    v_surface = vec4(slope, a_depth, height);
}
