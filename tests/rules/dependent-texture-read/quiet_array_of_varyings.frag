precision mediump float;

uniform sampler2D u_image;

varying vec2 v_taps[3];

void main() {
    gl_FragColor = vec4(0.0);
    for (int i = 0; i < 3; ++i) {
        gl_FragColor += texture2D(u_image, v_taps[i]);
    }
}

//@ gpu PowerVR-SGX543
