/* One of every type that XDR has. */

enum sky { CLEAR = 0, CLOUDY = 1, STORM = 2 };

/* A linked list: each one points to the next. */
struct remark {
    string text<80>;
    remark *next;
};

union wind switch (sky overhead) {
case CLEAR:
    void;
case CLOUDY:
    float knots;
default:
    struct {
        float knots;
        float gusts;
    } gale;
};

struct survey {
    opaque station[6];
    hyper seconds;      /* since 1970 */
    int celsius;
    double position[2];
    quadruple pascals;
    wind weather;
    bool checked;
    unsigned int *visitors;
    remark *remarks;
    opaque attachment<>;
};
