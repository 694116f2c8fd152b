precision mediump float;

uniform sampler2D u_image;

varying vec2 v_uv;

void main() {
    gl_FragColor = vec4(0.0);
    if (v_uv.x > 0.5) {
        gl_FragColor = texture2D(u_image, v_uv); //~ dependent-texture-read
    }
}

//@ gpu PowerVR-SGX543
