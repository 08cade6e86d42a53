const MAX_NAME = 32;

enum speed { GROUND = 0, AIR = 1 };

union route switch (speed by) {
case GROUND:
    void;
case AIR:
    unsigned int flight;
};

struct parcel {
    unsigned hyper id;
    string recipient<MAX_NAME>;
    route via;
    int grams<>;  /* one per box */
    bool *signed_for;
};
