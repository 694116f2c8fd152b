#extension GL_EXT_shader_framebuffer_fetch : require
precision mediump float;

varying vec4 v_color;

void main() {
    gl_FragColor = v_color * gl_LastFragData[0]; //~ framebuffer-fetch
}
