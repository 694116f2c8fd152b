#version 300 es
precision mediump float;

uniform mediump samplerCube u_sky;

in vec3 v_reflection;
flat in float v_level;
out vec4 o_color;

void main() {
    o_color = textureLod(u_sky, v_reflection, v_level);
}

//@ gpu PowerVR-GE8320
