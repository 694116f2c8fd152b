precision mediump float;

uniform sampler2D u_image;

varying vec2 v_uv;

void main() {
    vec2 place = texture2D(u_image, v_uv).rg;
    gl_FragColor = texture2D(u_image, place); //~ dependent-texture-read
}

//@ gpu PowerVR-SGX543
