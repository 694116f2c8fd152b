#version 300 es
precision highp float;

uniform mat4 u_transform;
in vec3 a_corner;

vec3 grow(mediump vec3 corner) {
    return corner;
}

void main() {
    gl_Position = u_transform * vec4(grow(a_corner), 1.0); //~ mediump-position
}
