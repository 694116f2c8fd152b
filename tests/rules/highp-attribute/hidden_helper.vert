#version 300 es

in vec4 a_point;
in vec3 a_tint; //~ highp-attribute
out mediump vec3 v_tint;

vec3 dim(vec3 color) {
    return color * 0.5;
}

void main() {
    v_tint = dim(a_tint);
    gl_Position = a_point;
}
