#version 300 es
precision highp float;

uniform mat4 u_toLight;
in vec4 v_world;
out vec4 o_color;

vec4 project(vec4 point) {
    return u_toLight * point * 0.5 + 0.5; //~ per-vertex-candidate
}

void main() {
    vec4 light = project(v_world);
    o_color = sin(light.x) * light;
}
